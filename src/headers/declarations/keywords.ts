/** What each keyword does in a declaration. Attributes and calling conventions are lifted out before this applies. */
import type { Language } from '../../model/declaration.js';

type KeysOf<Table> = Table extends object ? keyof Table : never;
export type Keyword = KeysOf<(typeof SPECIFIERS | typeof OTHERS)['both' | Language]>;

/** These say how a name is stored or linked, and nothing of its type. */
const SPECIFIERS = {
  both: {
    extern: 'extern',
    static: 'static',
    typedef: 'typedef',
    inline: 'inline __inline __inline__ _inline',
    thread_local: 'thread_local __thread _Thread_local',
  },
  // Neither a C23 constant nor a global register variable has a symbol.
  c: { static: 'constexpr register', forceinline: '__forceinline' },
  'c++': {
    inline: '__forceinline consteval',
    constexpr: 'constexpr',
    virtual: 'virtual',
    friend: 'friend',
    ignored: 'typename template register mutable constinit __based',
  },
};

const OTHERS = {
  both: {
    const: 'const __const __const__',
    volatile: 'volatile __volatile __volatile__',
    builtin: `void char short int long float double signed __signed __signed__ unsigned _Bool _Complex __complex__
      __int8 __int16 __int32 __int64 __int128`,
    tag: 'struct union enum',
    typeof: 'typeof __typeof __typeof__',
    assertion: '_Static_assert static_assert',
  },
  c: {
    _Atomic: '_Atomic',
    ignored: 'restrict',
    builtin: `_Imaginary _Float16 _Float32 _Float32x _Float64 _Float64x _Float128 __float80 __float128 __ibm128 __fp16
      __bf16 _Decimal32 _Decimal64 _Decimal128 __vector`,
    typeof: 'typeof_unqual __typeof_unqual__ _BitInt',
  },
  'c++': {
    builtin: 'bool wchar_t char16_t char32_t __wchar_t auto',
    tag: 'class',
    typeof: 'decltype __decltype __underlying_type',
    operator: 'operator',
    condition: 'noexcept throw explicit',
    requires: 'requires',
    literal: 'true false nullptr',
    sizeof: 'sizeof alignof',
    override: 'override final sealed',
  },
};

export const KEYWORDS: Record<Language, ReadonlyMap<string, Keyword>> = {
  c: keywordsOf('c'),
  'c++': keywordsOf('c++'),
};

const MODIFIERS = new Set([...Object.values(SPECIFIERS).flatMap(Object.keys), 'const', 'volatile', '_Atomic']);

/** Whether it is a specifier or a qualifier, which may stand anywhere among the words of a type. */
export function isModifier(keyword: Keyword | undefined): boolean {
  return keyword !== undefined && MODIFIERS.has(keyword);
}

function keywordsOf(language: Language): Map<string, Keyword> {
  const keywords = new Map<string, Keyword>();
  for (const table of [SPECIFIERS.both, SPECIFIERS[language], OTHERS.both, OTHERS[language]])
    for (const [keyword, spellings] of Object.entries(table))
      for (const spelling of spellings.split(/\s+/)) keywords.set(spelling, keyword as Keyword);
  return keywords;
}
