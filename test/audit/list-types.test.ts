import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PROJECT_ROOT, workspace } from '../support/workspace.js';

const TARGET = ['--target', 'x86_64-linux-gnu'];
const textOf = (name: string, source: string | string[]) =>
  workspace({ [name]: source }).symaudit('decls', name, '--types', ...TARGET).stdout;
const typesOf = (name: string, source: string | string[]) =>
  workspace({ [name]: source }).report('decls', name, '--types', ...TARGET).types;

test('the example in the manual is what the command prints', () => {
  const page = readFileSync(`${PROJECT_ROOT}/docs/types.md`, 'utf8');
  const [, source, output] = /```c\n(.*?)```\s+```text\n\$ [^\n]*\n(.*?)```/s.exec(page)!;
  expect(textOf('k.h', source)).toBe(output);
});

test('types are listed only when they are asked for', () => {
  expect(workspace({ 'k.h': 'struct k { int a; }; int f(void);' }).report('decls', 'k.h')).not.toHaveProperty('types');
});

test('a value beyond 2^53 is a string, and an unknown one is absent', () => {
  const source = ['enum a { SAFE = (1LL << 53) - 1, HUGE };', 'enum b { LOST = K_OTHER };'];
  expect(typesOf('k.h', source)).toEqual([
    {
      ...{ name: 'a', kind: 'enum', file: 'k.h', line: 1, size: 8, align: 8 },
      enumerators: [
        { name: 'SAFE', value: 2 ** 53 - 1 },
        { name: 'HUGE', value: '9007199254740992' },
      ],
    },
    {
      ...{ name: 'b', kind: 'enum', file: 'k.h', line: 2 },
      unknownBecause: 'the value of LOST is not known',
      enumerators: [{ name: 'LOST' }],
    },
  ]);
});

test('an unnamed member is shown in place, and unknown types are counted', () => {
  expect(textOf('k.h', 'struct k { int a; union { void (*f)(void); char b[3]; }; k_lock lock; };'))
    .toBe(`k.h:1: struct k {
    int a;                /*     0       4 */
    union {
        void (*f)(void);  /*     8       8 */
        char b[3];        /*     8       3 */
    };                    /*     8       8 */
    k_lock lock;          /*     ?         */
};  /* unknown: the size of lock (k_lock) is not known */

0 declarations and 1 type in 1 header. The layout of 1 type is not known.
`);
});

test('a class shows its bases, its table pointer and its slots', () => {
  const source = ['struct id { int n; };', 'class shape : id { virtual void draw(int) const = 0; char kind; };'];
  expect(textOf('k.hpp', source)).toContain(`k.hpp:2: class shape {
    <table pointer>               /*     0         */
    <base> id                     /*     8         */
    char kind;                    /*    12       1 */
    /* padding: 3 bytes */
    virtual draw(int) const = 0;  /* slot 0 */
};  /* size 16, align 8, not passed in registers */`);
});

test('a C header that a C++ one includes has its types listed once', () => {
  const files = { 'a.h': 'struct a { struct b { int n; } b; };', 'c.hpp': ['#include "a.h"', 'class c {};'] };
  const { types } = workspace(files).report('decls', '.', '--types');
  expect(types.map(({ name }) => name.split('::').at(-1)).sort()).toEqual(['a', 'b', 'c']);
});
