/** The causes that only C++ has, as `link` asks for them. The symbols are those that g++ and clang give. */
import { expect, test } from 'vitest';
import { indexBuild } from '../../../src/symbols/build.js';
import { findCause, findHint } from '../../../src/symbols/causes/index.js';
import { wantedBy } from '../../../src/symbols/causes/wanted.js';
import { indexSymbols } from '../../../src/symbols/symbol-index.js';
import { missingDefinition } from '../../../src/rules/missing-definition.js';
import { checkWith, lib } from '../../support/check-records.js';

function causeOf(symbol: string, symbols: string) {
  const build = indexBuild([lib('libk.a', symbols)]);
  const [wanted, index] = [wantedBy(symbol, build.target), indexSymbols(build)];
  return findCause(wanted, index) ?? findHint(wanted, index);
}

const GNU_VECTOR = '_Z1fRSt6vectorIiSaIiEE';
const LLVM_VECTOR = '_Z1fRNSt3__16vectorIiNS_9allocatorIiEEEE';
const DIAL = '_ZN4DialC2Ev ?_ZTV4Dial';

test.each([
  [GNU_VECTOR, LLVM_VECTOR, 'standard-library', 'libk.a(0.o) was built with libc++'],
  [LLVM_VECTOR, GNU_VECTOR, 'standard-library', 'libk.a(0.o) was built with libstdc++'],
  ['_Z1fB2v2v', '_Z1fv', 'abi-tag', 'libk.a(0.o) defines it without the ABI tag [abi:v2]'],
  ['_Z1fv', '_Z1fB5cxx11v', 'abi-tag', 'libk.a(0.o) defines it with the ABI tag [abi:cxx11]'],
  ['_Z1fv', '_Z1fB5cxx11v ?_ZNSsC1Ev', 'string-abi', 'libk.a defines it with the new'],
  ['_ZN1k2v21fEv', '_ZN1k2v11fEv', 'inline-namespace', 'libk.a has it in k::v1, and not in k::v2'],
  ['_ZN1k2v21fEv', '_ZN1k1fEv', 'inline-namespace', 'libk.a has it in k, and not in k::v2'],
  ['_ZN1k1fEv', '_ZN1k2v11fEv', 'inline-namespace', 'libk.a has it in k::v1, and not in k'],
  ['_ZTVN4k_721SE', '_ZTVN4k_701SE', 'inline-namespace', 'libk.a has it in k_70, and not in k_72'],
  ['_ZN1GIfE1fEv', '_ZN1GIdE1fEv', 'not-instantiated', 'libk.a(0.o) instantiates the template only as G<double>'],
  ['_ZN1GIfE1fEv', 'x', 'not-instantiated', expect.stringContaining('whose body its user did not see')],
  ['_ZN1S1nE', '_ZN1S1fEv', 'member-storage', expect.stringContaining('Before C++17')],
  ['_ZN4Dial16staticMetaObjectE', DIAL, 'moc', expect.stringContaining("written by Qt's moc")],
  ['_ZTV4Dial', `${DIAL} ?_ZN7QObjectC2EPS_`, 'moc', expect.stringContaining('If Dial has Q_OBJECT')],
  ['_ZN4Dial6turnedEi', `${DIAL} ?_ZN7QWidgetC2Ev`, 'moc', expect.stringContaining('If Dial has Q_OBJECT')],
])('%s, where the library has %s', (symbol, symbols, id, found) => {
  expect(causeOf(symbol, symbols)).toMatchObject({ id, found });
});

test.each([
  ['_Z1fRSt9exception', '_Z1fRNSt3__16localeE', 'signature'],
  ['_ZN1k3Zip1fEv', '_ZN1k5Sha_31fEv', undefined],
  ['_ZN7SHA_2561fEv', '_ZN7SHA_5121fEv', 'similar-name'],
  ['_ZN1k3net1fEv', '_ZN1k4file1fEv', undefined],
  ['_ZN1k2v21fEv', '_ZN1k2v11fEv _ZN1k2v21gEi', 'similar-name'],
  ['_ZNSt6vectorIiSaIiEE5clearEv', 'x', undefined],
  ['_ZN1S1nE', '_ZN1T1fEv', undefined],
  ['_ZTV4Dial', DIAL, 'key-function'],
  ['_ZN4Dial16staticMetaObjectE', 'x', undefined],
  ['_ZTV4Dial', `${DIAL} ?_ZN7QObjectC2EPS_ _ZN4Dial16staticMetaObjectE`, 'key-function'],
])('the nearest thing that is none of these: %s and %s', (symbol, symbols, id) => {
  expect(causeOf(symbol, symbols)?.id).toBe(id);
});

test('two spellings of one name are shown, where nothing else differs', () => {
  expect(causeOf('_Z1fRSt6vectorIiSaIiEE', '_Z1fRSt6vectorIiSaIcEE')?.details).toEqual([
    'Parameter 1 is std::vector<int, std::allocator<int>> & in the declaration and std::vector<int, std::allocator<char>> & in the definition.',
  ]);
});

test("check blames moc for what moc writes, and not for the class's other members", async () => {
  const header = `#define signals public
    struct Dial { static const int staticMetaObject; Dial(); void turn(); signals: void turned(); public: void stop(); };`;
  const found = await checkWith(missingDefinition).findings({ 'k.hpp': header }, lib('libk.a', '_ZN4DialC2Ev'));
  expect(found.filter(({ help }) => help?.includes('moc')).map(({ name }) => name)).toEqual([
    'Dial::staticMetaObject',
    'Dial::turned',
  ]);
});

test('check knows an inline namespace of any name', async () => {
  const header = { 'k.hpp': 'namespace k { inline namespace stable { void f(); } }' };
  const [{ group }] = await checkWith(missingDefinition).findings(header, lib('libk.a', '_ZN1k4edge1fEv'));
  expect(group).toBe('names differ by an inline namespace: libk.a has them in k::edge, and not in k::stable');
});
