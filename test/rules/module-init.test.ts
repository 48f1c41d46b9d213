import { expect, test } from 'vitest';
import { moduleInit } from '../../src/rules/module-init.js';
import { checkWith, lib, LOCAL } from '../support/check-records.js';

const { names, words } = checkWith(moduleInit);
const TAG = 'cpython-311-x86_64-linux-gnu.so';

test.each([
  [`fast.${TAG}`, 'PyInit_fast'],
  ['fast.abi3.so', 'PyModExport_fast'],
  ['my-fast.so', 'PyInit_my_fast'],
  [`pkg/__init__.${TAG}`, 'PyInit_pkg'],
  [`caf\u00e9.${TAG}`, 'PyInitU_caf_dma'],
  ['libboost_python311.so', '?PyModule_Create2'],
  ['libpython3.11.so.1.0', 'PyInit__io'],
  ['plugin.so', 'start'],
])('%s with %s is sound', async (path, symbols) => expect(await names('', lib(path, symbols))).toEqual([]));

test('the function and the file must agree', async () => {
  expect(await words('', lib(`fast.${TAG}`, 'PyInit_slow'))).toEqual(
    expect.arrayContaining([
      `error: fast.${TAG} does not export PyInit_fast, so Python cannot import it`,
      `help: Rename the function to PyInit_fast, or the file to slow.${TAG}.`,
    ]),
  );
});

test('a mangled or hidden init function has its cause', async () => {
  expect((await words('', lib('fast.so', '_Z11PyInit_fastv ?PyModule_Create2'))).join()).toContain('C++ linkage');
  const hidden = lib('fast.so', 'PyInit_fast ?PyModule_Create2', { PyInit_fast: LOCAL });
  expect((await words('', hidden)).join()).toContain('as a local symbol');
});

test('a file that creates no module may be meant for ctypes', async () => {
  expect(await names('', lib('_aes.abi3.so', 'aes_start'))).toEqual(['warning PyInit__aes']);
});
