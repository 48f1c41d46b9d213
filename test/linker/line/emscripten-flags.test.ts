import { expect, test } from 'vitest';
import { parseLinkLine } from '../../../src/linker/line/parse-line.js';
import { machineWith } from '../../headers/preprocess/support.js';

const parse = (command: string) => parseLinkLine(machineWith({}), command);

test("the values of emcc's flags are no inputs", () => {
  const { inputs } = parse('emcc -s TOTAL_STACK=1.5 --pre-js a.js -lembind -lidbfs.js -s a.o -lk');
  expect(inputs.map(({ name }) => name)).toEqual(['a.o', 'k']);
  expect(parse('clang --pre-js a.js').inputs).toHaveLength(1);
});

test.each([
  ['-sERROR_ON_UNDEFINED_SYMBOLS=0', { allowsUndefined: true }],
  ['-s ERROR_ON_UNDEFINED_SYMBOLS', { allowsUndefined: false }],
  ['-sSIDE_MODULE=2', { allowsUndefined: true }],
  ['--js-library js/k.js -sUSE_ZLIB -sUSE_SDL=0 -sUSE_PTHREADS', { unreadLibraries: ['k.js', '-sUSE_ZLIB'] }],
  [`"-sEXPORTED_FUNCTIONS=['_main','_k_open']"`, { exports: [{ name: 'k_open' }] }],
])('em++ %s', (flags, expected) => {
  expect(parse(`em++ a.o ${flags}`)).toMatchObject(expected);
});
