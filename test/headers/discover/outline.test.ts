import { expect, test } from 'vitest';
import { rawTokensOf } from '../../../src/headers/discover/header-shape.js';
import { outlineOf } from '../../../src/headers/discover/outline.js';
import { Source } from '../../../src/headers/preprocess/source.js';

test.each([
  ['int a(void); extern int b[2]; int c = 1;', 'prototype a, prototype b'],
  ['static int a(int n) { return b(n); }', 'body a'],
  ['typedef int id; struct s; typedef struct t { int n; } t_t;', 'type-name id, type-name s, type t, type-name t_t'],
  ['namespace k { class A final : B { A(); int n() { return 0; } }; }', 'type k::A, prototype k::A::A, body k::A::n'],
  ['extern "C" { __attribute__((cold)) struct s *a(void); }', 'prototype a'],
  ['template <class T> class A { void a(); }; typedef void (*f)(int); CHECK(n); using U = V(int);', ''],
])('%s', (text, items) => {
  const outline = [...outlineOf(rawTokensOf(new Source('k.h', text)))];
  expect(outline.map(({ kind, scope, name }) => `${kind} ${scope}${name.text}`).join(', ')).toBe(items);
});
