import { expect, test } from 'vitest';
import { hiddenFieldsOf } from '../../src/release/hidden-fields.js';

/** The class takes lines 2 to 4. */
function hidden(before: string, members: string, after: string) {
  const files = [{ path: 'k.h', text: `${before}\nclass C {\n${members}\n};\n${after}` }];
  const fields = [{ name: 'size', access: 'private' }];
  const definition = { kind: 'class', name: 'k::C', place: { file: 'k.h', line: 2 }, endLine: 4, fields };
  return hiddenFieldsOf(definition, { files, code: { usesOf: () => [] } }).length > 0;
}

test.each([
  ['', 'int size;', '', true],
  ['int size;', 'int size; /* size */ // size', 'int size;', true],
  ['', 'int size = 1;', '', false],
  ['', 'int size; int get() { return size; }', '', false],
  ['', 'int size;', 'inline int C::get() { return size; }', false],
  ['', 'int size;', 'inline int OtherC::get() { return size; }', true],
  ['', 'int size; friend int get(C &);', 'inline int get(C &c) { return c.size; }', false],
  ['', 'int size;', 'class D { friend C; int size; };', true],
])('%s class C { %s }; %s', (before, members, after, isHidden) =>
  expect(hidden(before, members, after)).toBe(isHidden),
);
