import { expect, test } from 'vitest';
import { isPlainlyCpp } from '../../../src/headers/discover/plainly-cpp.js';
import { Source } from '../../../src/headers/preprocess/source.js';

test.each([
  ['namespace k {\n}', true],
  ['#ifndef K_H\n#define K_H\n#include "j.h"\nclass K_API Job;\n#endif\n', true],
  ['int f();\n#ifdef K_TLS\nint g();\n#endif\ntemplate <class T> T h();', true],
  ['#if K_GUI\nint f();\nclass Job {};\n#endif', true],
  ['int f();\n#if K_GUI\nclass Job {};\n#endif', false],
  ['#if K_GUI\nclass Job {};\n#else\nint f();\n#endif', false],
  ['#ifdef __cplusplus\nclass Job {};\n#endif', false],
  ['#ifndef __cplusplus\n#else\nclass Job {};\n#endif', false],
  ['/*\nclass Job;\n*/\nint f();', false],
  ['#define K_CLASS \\\nclass Job;\nstruct s { int\nclass; };', false],
  ['', false],
])('%j: %s', (text, isCpp) => expect(isPlainlyCpp(new Source('k.h', text))).toBe(isCpp));
