import { expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

/** A C++ library, with a client that calls `k_ask` through the header of that name. */
function library(ask: string, headers: Record<string, string>, source: string) {
  const w = workspace({
    ...Object.fromEntries(Object.entries(headers).map(([name, text]) => [`include/${name}`, text])),
    'k.cpp': source,
    'main.cpp': `#include "include/${ask}"\nint main() { return k_ask(1); }`,
  });
  w.run('c++ -c k.cpp main.cpp');
  return { links: w.succeeds('c++ main.o k.o -o main'), findings: w.findings('check', 'include', 'k.o') };
}

const WIDGET = 'class Widget { public: void draw(); };';
const SOURCE = `${WIDGET} void Widget::draw() {} int k_ask(int n) { return n; }`;
const ASK = 'int k_ask(int); inline int k_twice(int n) { return 2 * k_ask(n); }';

test('among C++ headers, one that merely reads as C is read as C++', () => {
  expect(library('ask.h', { 'ask.h': ASK, 'widget.h': WIDGET }, SOURCE)).toEqual({
    links: true,
    findings: ['note missing-extern-c ask.h'],
  });
});

test('with a guard it is known to be C', () => {
  const guarded = '#ifdef __cplusplus\nextern "C"\n#endif\nint k_ask(int);';
  expect(library('ask.h', { 'ask.h': guarded, 'widget.h': WIDGET }, SOURCE)).toEqual({
    links: false,
    findings: ['error linkage-mismatch k_ask'],
  });
});

test('a global variable says nothing of the language of a header that both include', () => {
  const headers = {
    'ask.h': `#pragma once\nextern int k_size; ${ASK}`,
    'names.h': '#include "ask.h"\nextern int k_names;',
    'widget.h': `#include "ask.h"\n${WIDGET}`,
  };
  expect(library('ask.h', headers, `${SOURCE} int k_size, k_names;`)).toEqual({ links: true, findings: [] });
});
