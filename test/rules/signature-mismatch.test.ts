import { expect, test } from 'vitest';
import { signatureMismatch } from '../../src/rules/signature-mismatch.js';
import { checkWith, lib, MACOS } from '../support/check-records.js';

const { findings, names, words } = checkWith(signatureMismatch);
const cpp = (text: string) => ({ 'k.hpp': text });

test('a definition with other parameters is an error', async () => {
  expect(await words(cpp('void put(int);'), lib('libk.a', '_Z3putl'))).toEqual([
    'error: put(int) is declared, but libk.a(0.o) defines put(long)',
    'Parameter 1 is int in the declaration and long in the definition.',
    'help: Make the declaration and the definition agree, and rebuild the library.',
    'at: k.hpp:1 libk.a(0.o)',
  ]);
});

test.each([
  ['it matches', 'void put(int);', '_Z3puti'],
  ['another overload claims it', 'void put(int), put(long);', '_Z3putl'],
  ['it is the copy of an inline function', 'void put(int);', '~_Z3putl'],
  ['it is an instantiation', 'void put(int);', '_Z3putIlEvT_'],
  ['the declaration is a specialization', 'template <class T> void put(T); template <> void put(int);', '_Z3putl'],
])('a symbol is no mismatch if %s', async (_, header, symbol) => {
  expect(await names(cpp(header), lib('libk.a', symbol))).toEqual([]);
});

test('a lost key function takes the vtable with it', async () => {
  const header = cpp('struct S { virtual void f() const; };');
  expect((await findings(header, lib('libk.a', '_ZN1S1fEv')))[0].details!.at(-1)).toMatch(
    /^It is the key function of S/,
  );
  expect((await findings(header, lib('libk.a', '_ZN1S1fEv _ZTV1S')))[0].details).toEqual([
    'Only the declaration is const.',
  ]);
});

test.each([3, 120])('each of %i drifted overloads is paired with its own definition', async (count) => {
  const types = Array.from({ length: count }, (_, index) => `M${index + 100}`);
  const header = cpp(types.map((type) => `struct ${type}; void put(const ${type} &);`).join('\n'));
  const found = await findings(
    header,
    lib(
      'libk.a',
      types
        .map((type) => `_Z3putR4${type}`)
        .toReversed()
        .join(' '),
    ),
  );
  expect(found.map(({ symbol }) => symbol)).toEqual(types.map((type) => `_Z3putR4${type}`));
});

test("libstdc++'s two string ABIs do not mix", async () => {
  const header = cpp('#include <string>\nvoid put(std::string);');
  const [OLD, NEW] = ['_Z3putSs', '_Z3putNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE'];
  expect(await words(header, lib('libk.a', OLD))).toEqual([
    "error: put(std::string) is declared with libstdc++'s new string ABI, but libk.a defines it with the old",
    'libk.a was built with _GLIBCXX_USE_CXX11_ABI=0, which gives std::string and std::list other symbols.',
    'help: Rebuild it with -D_GLIBCXX_USE_CXX11_ABI=1, or have its users and this check use -D_GLIBCXX_USE_CXX11_ABI=0.',
    "group: declarations use libstdc++'s new string ABI, but libk.a was built with _GLIBCXX_USE_CXX11_ABI=0",
    'at: k.hpp:2 libk.a(0.o)',
  ]);
  const defines = ['_GLIBCXX_USE_CXX11_ABI=0'];
  expect(await names(header, lib('libk.a', NEW))).toEqual([]);
  expect(await names(header, lib('libk.a', `${OLD} ${NEW}`))).toEqual([]);
  expect(await names(header, lib('libk.a', OLD), { defines })).toEqual([]);
  expect(await names(header, lib('libk.a', NEW), { defines })).toHaveLength(1);
  expect(await names(header, lib('libk.a', `_${OLD}`), { triple: MACOS })).toEqual([]);
});
