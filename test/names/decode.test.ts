import { describe, expect, test } from 'vitest';
import { spellSignature, spellType } from '../../src/types/spell.js';
import { decodeName, demangle, isMangled, qualifiedName } from '../../src/names/decode.js';
import { MAX_NAME_DEPTH, MAX_NAME_LENGTH } from '../../src/names/limits.js';
import { compareWithLlvm, recordedAnswers } from './agreement.js';

function outline(symbol: string) {
  const { role, path, signature } = decodeName(symbol)!;
  return `${role} ${qualifiedName(path)}${signature ? spellSignature(signature) : ''}`;
}

describe('text', () => {
  test.each(['itanium', 'msvc'] as const)("%s names read as LLVM's tools print them", (scheme) => {
    const { same, different } = compareWithLlvm(recordedAnswers(scheme));
    expect(different).toEqual([]);
    expect(same).toBeGreaterThan(250);
  });

  test.each([
    ['__ZN1k3putEi', 'k::put(int)'],
    ['_Z3putv.cold', 'put() (.cold)'],
    ['____Z3putv_block_invoke_2', 'invocation function for block in put()'],
    ['_ZNSsC1Ev', 'std::basic_string<char, std::char_traits<char>, std::allocator<char> >::basic_string()'],
    ['_ZNSt8ios_base7failureB5cxx11D1Ev', 'std::ios_base::failure[abi:cxx11]::~failure()'],
    ['_ZGTtN1k3putEv', 'transaction clone for k::put()'],
    ['_Z7größev', 'größe()'],
    ['_ZN1k3BoxIcEcvNS0_IiEEEv', 'k::Box<char>::operator k::Box<int>()'],
    ['_Z1fIiTnT_Li1EEvv', 'void f<int, 1>()'],
    ['_Z1fIiEvT_Q1CIS0_E', 'void f<int>(int) requires C<int>'],
    ['_ZW1k3putNS_3BoxE', 'put@k(Box@k)'],
    ['_Z1fDF16_DB7_', 'f(_Float16, _BitInt(7))'],
    ['_Z1fIiEN2IfIXsr2IsIT_E2okEE1tES2_', 'If<Is<int>::ok>::t f<int>(int)'],
    ['??$value@$MH09@@YAXXZ', 'void __cdecl value<10>(void)'],
  ])('%s', (symbol, text) => expect(demangle(symbol)).toBe(text));
});

describe('structure', () => {
  test('both schemes give one shape for each function of the same source', () => {
    const onEveryTarget =
      /^function shapes::(builtins|pointers|arrays|functions|members|tags|many|variadic|returns_|operator|Operators|v2::|type<|pack|higher|Members::(?!operator (new|delete)))/;
    const functionsOf = (scheme) =>
      new Set(
        recordedAnswers(scheme)
          .map(([symbol]) => symbol)
          .filter((symbol) => decodeName(symbol)?.role === 'function')
          .map(outline)
          .filter((each) => onEveryTarget.test(each)),
      );
    expect(functionsOf('itanium').size).toBeGreaterThan(90);
    expect(functionsOf('msvc')).toEqual(functionsOf('itanium'));
  });

  test.each([
    ['_ZNK1k3Box3getEPKcz', 'function k::Box::get(const char *, ...) const'],
    ['_ZN1k5countE', 'variable k::count'],
    ['_ZN1k3BoxD2Ev', 'function k::Box::~Box()'],
    ['??1?$Box@H@k@@QEAA@XZ', 'function k::Box<int>::~Box()'],
    ['_Z1fIJiRcEEvDpOT_', 'function f<int, char &>(int &&, char &)'],
    ['_Z1fRSo', 'function f(std::basic_ostream<char, std::char_traits<char>> &)'],
    ['_Z1fNSt3__14pairIibEE', 'function f(std::__1::pair<int, bool>)'],
    ['?f@@YAXQEAH_K@Z', 'function f(int *, unsigned long long)'],
    ['_ZTVN1k3BoxE', 'vtable k::Box'],
    ['??_7Box@k@@6B@', 'vtable k::Box'],
    ['_ZTTN1k3BoxE', 'vtt k::Box'],
    ['_ZTIN1k3BoxE', 'typeinfo k::Box'],
    ['??_R0?AVBox@k@@@8', 'typeinfo k::Box'],
    ['_ZTSN1k3BoxE', 'typeinfo-name k::Box'],
    ['_ZThn16_N1k3Box3runEv', 'thunk k::Box::run()'],
    ['?run@Box@k@@WBA@EAAXXZ', 'thunk k::Box::run()'],
    ['_ZGVZ1fvE1n', 'guard f::n'],
    ['_ZTHN1k1nE', 'tls-helper k::n'],
    ['_Z3putv.cold', 'other put()'],
    ['??_GBox@@UEAAPEAXI@Z', "other Box::`scalar deleting dtor'(unsigned int)"],
  ])('%s', (symbol, expected) => expect(outline(symbol)).toBe(expected));

  test('Itanium keeps ABI tags and the variant', () => {
    expect(decodeName('_ZN1k3BoxB2v2C2Ev')).toMatchObject({
      path: [{ name: 'k' }, { name: 'Box', abiTags: ['v2'] }, { name: 'Box' }],
      variant: 'C2',
      isInstantiation: false,
      isLocal: false,
    });
  });

  test('MSVC adds access, the calling convention and the types of variables', () => {
    expect(decodeName('?run@Box@@MAEXXZ')).toMatchObject({
      access: 'protected',
      memberKind: 'virtual',
      callingConvention: '__thiscall',
    });
    expect(spellType(decodeName('?label@Box@@0PEBDEB')!.type!)).toBe('const char *');
  });

  test.each(['_ZZ1fvE1n', '_ZNK1k1nMUlvE_clEv', '?n@?1??f@@YAXXZ@4HA'])('%s is local', (symbol) => {
    expect(decodeName(symbol)?.isLocal).toBe(true);
  });
});

describe('names that stay raw', () => {
  const expectRaw = (symbol: string) => {
    expect(demangle(symbol)).toBe(symbol);
    expect(decodeName(symbol)).toBeUndefined();
  };

  test.each(['', 'main', '_Z', '_ZN1k', '_Z3putS_', '_Z3putT_', '_Z9put', '?', '?f@@YAX0@Z', '?f@@YAXXZmore'])(
    '"%s"',
    expectRaw,
  );

  test("C names that start with Z are not taken for C++ ones behind Mach-O's underscore", () => {
    expect(['_ZSTD_compress', '_Z3_mk_and', '_Zip_open', '_ZN1k', '_Z1fv', '?x'].filter(isMangled)).toEqual([
      '_ZN1k',
      '_Z1fv',
      '?x',
    ]);
  });

  test('past the limit of length', () => {
    expectRaw(`_Z1f${'i'.repeat(MAX_NAME_LENGTH)}`);
  });

  test('past the limit of depth', () => {
    expect(decodeName(`_Z1f${'P'.repeat(MAX_NAME_DEPTH - 10)}i`)).toBeDefined();
    for (const opener of ['P', 'N1a', '1aI', 'Z', 'DTng', 'U1a', 'F']) expectRaw(`_Z1f${opener.repeat(15_000)}i`);
    for (const opener of ['J', 'Tt', 'XL_Z1gI']) expectRaw(`_Z1fI${opener.repeat(9000)}`);
    expectRaw(`_ZN${'1a'.repeat(30_000)}E`);
    for (const opener of ['PEA', 'V?$a@', 'P6A', '$$CB']) expectRaw(`?f@@YAX${opener.repeat(12_000)}H@Z`);
    expectRaw(`?f@${'?1??f@'.repeat(10_000)}`);
  });

  test('past the limit of size', () => {
    // Each type is a function that takes the one before it twice.
    const previous = (level: number) => `S${(level - 1).toString(36).toUpperCase()}_`;
    const levels = Array.from({ length: 60 }, (_, level) => `Fv${previous(level + 1).repeat(2)}E`);
    expect(decodeName(`_Z1fPiPc${levels.slice(0, 5).join('')}`)).toBeDefined();
    expectRaw(`_Z1fPiPc${levels.join('')}`);
    expectRaw(`?f@@YAXPEAH${Array.from({ length: 9 }, (_, level) => `P6AX${String(level).repeat(20)}@Z`).join('')}@Z`);
  });

  test('a conversion to its own template argument', () => {
    expectRaw('_ZN1acvT_IS0_EEv');
    expectRaw('_ZN1acvRT_IS1_EEv');
  });
});
