import { expect, test } from 'vitest';
import { type Answer, compareWithLlvm } from '../../names/agreement.js';
import { fixture, workspace } from '../../support/workspace.js';

const LANGUAGE = `-w -std=c++20 -c '${fixture('names/language.cpp')}'`;
const LIBRARY = `-w -std=c++17 -c '${fixture('names/standard-library.cpp')}'`;

/** `script` prints symbols. */
function askCxxfilt(script: string): Answer[] {
  const { run } = workspace();
  const symbols = run(`{ ${script}; } | grep '^_Z' | LC_ALL=C sort -u | tee symbols`).trimEnd().split('\n');
  const texts = run('llvm-cxxfilt < symbols').split('\n');
  return symbols.map((symbol, index) => [symbol, texts[index]]);
}

function askUndname(script: string): Answer[] {
  const { run } = workspace();
  run(`{ ${script}; } | grep '^?' | LC_ALL=C sort -u > symbols`);
  // It echoes each symbol, adds its text if it has one, and exits with 1 if any has none.
  const blocks = run('llvm-undname < symbols || [ $? = 1 ]').trimEnd().split('\n\n');
  return blocks.map((block) => block.split('\n')).map(([symbol, text = symbol]) => [symbol, text]);
}

/** The figures are shown by `--reporter=verbose`. */
async function expectAgreement(answers: Answer[], atLeast: number, annotate, undecodable = /^$/) {
  const { different, neitherDecodes, ...counts } = compareWithLlvm(answers);
  await annotate(JSON.stringify({ symbols: answers.length, ...counts, neitherDecodes: neitherDecodes.length }));
  expect(different).toEqual([]);
  expect(neitherDecodes.filter((symbol) => !undecodable.test(symbol))).toEqual([]);
  expect(counts.same).toBeGreaterThan(atLeast);
}

test('every symbol of libstdc++', ({ annotate }) =>
  expectAgreement(askCxxfilt('llvm-nm -j "$(g++ -print-file-name=libstdc++.a)"'), 7000, annotate));

test("every symbol of LLVM's archives", ({ annotate }) =>
  expectAgreement(askCxxfilt('llvm-nm -j "$(llvm-config --libdir)"/libLLVM*.a'), 80_000, annotate));

test('the language and both standard libraries, from GCC and clang', ({ annotate }) => {
  const compiles = [`g++ ${LANGUAGE}`, `clang++ ${LANGUAGE}`, `g++ ${LIBRARY}`, `clang++ -stdlib=libc++ ${LIBRARY}`];
  const script = compiles.map((compile) => `${compile} -o k.o; llvm-nm -j k.o`).join('; ');
  return expectAgreement(askCxxfilt(script), 4000, annotate);
});

test("the language and a standard library, from clang for MSVC's ABI", ({ annotate }) => {
  // There is no Microsoft library here, so clang is told to pass for MinGW's GCC and takes its libstdc++.
  const asMinGw = `-fno-ms-compatibility -fno-delayed-template-parsing -fgnuc-version=4.2.1 -U_MSC_VER -D_UCRT -D__MINGW32__ \
    -D__MINGW64__ -D__GXX_RTTI -nostdlibinc $(x86_64-w64-mingw32-g++ -xc++ -E -v /dev/null 2>&1 | grep -E '^ /[^ ]*$' \
    | grep -E 'c\\+\\+|mingw32/include$' | sed 's/^/-isystem/')`;
  const compiles = [
    `x86_64-pc-windows-msvc ${LANGUAGE}`,
    `i686-pc-windows-msvc ${LANGUAGE}`,
    `x86_64-pc-windows-msvc ${asMinGw} ${LIBRARY}`,
  ];
  const script = compiles.map((compile) => `clang++ --target=${compile} -o k.obj; llvm-nm -j k.obj`).join('; ');
  // clang gives the cleanup code of an extern "C" function a label that is outside the grammar.
  return expectAgreement(askUndname(script), 2000, annotate, /^\?dtor\$\d+@\?0\?\w+@4HA$/);
});

test("Windows' own C++ exports, as MinGW's import libraries list them", ({ annotate }) => {
  const script = 'llvm-nm -j "$(dirname "$(x86_64-w64-mingw32-gcc -print-file-name=libkernel32.a)")"/*.a';
  // Visual C++ 6 numbered the back-references of function templates otherwise.
  return expectAgreement(askUndname(script), 10_000, annotate, /^\?\?\$\w+@.*@std@@YA/);
});
