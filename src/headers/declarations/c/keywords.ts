/** What a word of C does in a declaration. Attributes and calling conventions are already lifted out. */
export type KeywordRole =
  | 'extern'
  | 'static'
  | 'typedef'
  | 'inline'
  | 'forceinline'
  | 'thread'
  | 'qualifier'
  | 'builtin'
  | 'tag'
  | 'typeof'
  | 'assertion';

const WORDS: Record<KeywordRole, string> = {
  extern: 'extern',
  // Neither a C23 constant nor a global register variable has a symbol.
  static: 'static constexpr register',
  typedef: 'typedef',
  inline: 'inline __inline __inline__ _inline',
  forceinline: '__forceinline',
  thread: '__thread _Thread_local thread_local',
  qualifier: 'const __const __const__ volatile __volatile __volatile__ restrict _Atomic',
  builtin:
    'void char short int long float double signed __signed __signed__ unsigned _Bool _Complex __complex__ _Imaginary ' +
    '__int8 __int16 __int32 __int64 __int128 _Float16 _Float32 _Float32x _Float64 _Float64x _Float128 __float80 ' +
    '__float128 __ibm128 __fp16 __bf16 _Decimal32 _Decimal64 _Decimal128 __vector',
  tag: 'struct union enum',
  typeof: 'typeof __typeof __typeof__ typeof_unqual __typeof_unqual__ _BitInt',
  assertion: '_Static_assert static_assert',
};

export const KEYWORDS = new Map(
  Object.entries(WORDS).flatMap(([role, words]) =>
    words.split(' ').map((word) => [word, role as KeywordRole] as const),
  ),
);
