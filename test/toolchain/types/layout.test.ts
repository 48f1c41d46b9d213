import { describe, expect, test } from 'vitest';
import { readHeaders } from '../../../src/headers/read-headers.js';
import { parseTriple } from '../../../src/headers/targets/triple.js';
import { disk } from '../../../src/io/disk.js';
import { spellSignature, spellType } from '../../../src/types/spell.js';
import { workspace } from '../../support/workspace.js';
import { randomClasses, randomStructs } from './random-types.js';

const SEED = Number(process.env.LAYOUT_SEED ?? 1);
const COUNT = Number(process.env.LAYOUT_COUNT ?? 250);

const TARGETS = `x86_64-linux-gnu i386-linux-gnu arm-linux-gnueabihf aarch64-linux-gnu x86_64-pc-windows-msvc
  i686-pc-windows-msvc x86_64-w64-mingw32 i686-w64-mingw32 arm64-apple-macos`.split(/\s+/);
const MORE_TARGETS = `riscv32-linux-gnu powerpc-linux-gnu powerpc64le-linux-gnu s390x-linux-gnu mips-linux-gnu
  wasm32-wasi armv7-apple-ios x86_64-apple-macos aarch64-pc-windows-msvc`.split(/\s+/);

async function layOut(lines: string[], language: 'c' | 'c++', target: string) {
  const space = workspace({ 'k.h': lines });
  const headers = await readHeaders(disk, [space.path('k.h')], { language }, parseTriple(target));
  const records = headers.types().filter(({ name }) => /^T\d+$/.test(name));
  const known = records.filter(({ size }) => size !== undefined);
  expect(records).toHaveLength(COUNT);
  // All that may stay unknown is what GCC and Clang disagree on, and whatever holds such a type.
  for (const { unknownBecause = 'GCC' } of records) expect(unknownBecause).toMatch(/GCC|\bT\d+\b|a member/);
  expect(known.length).toBeGreaterThan(COUNT * (/msvc|apple|wasm/.test(target) ? 0.999 : 0.6));
  return { space, known, textOf: (name: string) => lines[Number(name.slice(1)) + 1] };
}

/** Reads -fdump-record-layouts, in which two more spaces after the bar mark a record's own parts. */
function layoutsIn(dump: string) {
  const layouts = new Map();
  for (const block of dump.split('*** Dumping AST Record Layout').slice(1)) {
    const name = /^\s+0 \| \w+ (T\d+)( \(empty\))?$/m.exec(block)?.[1];
    const [, size, align] = /sizeof=(\d+),.*?align=(\d+)/s.exec(block)!;
    const offsets = {};
    for (const [, byte, bit = '0', text] of block.matchAll(/^ *(\d+)(?::(\d+)-\d+)? \| {3}(\S.*)$/gm)) {
      const base = /(T\d+) \((?:primary )?(virtual )?base\)/.exec(text);
      const part = base ? (base[2] ?? '') + base[1] : /\b(m\d+|last|rest)( \(empty\))?$/.exec(text)?.[1];
      if (part) offsets[part] = Number(byte) * 8 + Number(bit);
    }
    layouts.set(name, { size: Number(size), align: Number(align), offsets });
  }
  return layouts;
}

function layoutOf({ size, align, fields, bases }) {
  const offsets = Object.fromEntries([
    ...fields.filter(({ name }) => name).map(({ name, bitOffset }) => [name, bitOffset]),
    ...bases.map(({ type, isVirtual, offset }) => [(isVirtual ? 'virtual ' : '') + spellType(type), offset * 8]),
  ]);
  return { size, align, offsets };
}

function compareWithClang({ space, known, textOf }, language: string, target: string, more: string[] = []) {
  const uses = known.map(({ kind, name }) => `int size${name} = sizeof(${kind} ${name});`);
  space.write('k.c', ['#include "k.h"', ...uses, ...more]);
  const dumps = '-Xclang -fdump-record-layouts -Xclang -fdump-vtable-layouts';
  const dump = space.run(`clang --target=${target} -w -x ${language} ${dumps} -S -emit-llvm -o /dev/null k.c`);
  const layouts = layoutsIn(dump);
  for (const type of known) expect(layouts.get(type.name), textOf(type.name)).toMatchObject(layoutOf(type));
  return dump;
}

test.each([...TARGETS, ...MORE_TARGETS])('random structs are laid out as clang does on %s', async (target) => {
  compareWithClang(await layOut(randomStructs(SEED, COUNT), 'c', target), 'c', target);
});

test.each(TARGETS)('random classes have the layouts and vtable slots that clang gives them on %s', async (target) => {
  const types = await layOut(randomClasses(SEED, COUNT), 'c++', target);
  const virtuals = types.known.flatMap(({ name, virtuals }) => virtuals.map((each) => ({ ...each, owner: name })));
  const pointers = virtuals
    .filter(({ name }) => !name.startsWith('~'))
    .map(
      ({ owner, name, signature }, at) => `void (${owner}::*p${at})${spellSignature(signature)} = &${owner}::${name};`,
    );
  const dump = compareWithClang(types, 'c++', target, pointers);

  const tables = dump.match(/^VF?Table indices for [^]*?\n\n/gm).join('');
  const slots = new Map(
    [...tables.matchAll(/(\d+) \| (?:void )?(T\d+::.*?)( \[.*\])?$/gm)].reverse().map((it) => [it[2], Number(it[1])]),
  );
  const dumped = virtuals.filter(({ owner }) => tables.includes(`indices for '${owner}'`));
  expect(dumped.length).toBeGreaterThan(COUNT / 4);
  for (const { owner, name, signature, slot } of dumped)
    expect(slot, `${name} of ${types.textOf(owner)}`).toBe(slots.get(`${owner}::${name}${spellSignature(signature)}`));
});

test('clang passes the same random classes in registers', async () => {
  const { space, known, textOf } = await layOut(randomClasses(SEED, COUNT), 'c++', 'x86_64-linux-gnu');
  const tree = space.run('clang -w -x c++ -fsyntax-only -fno-color-diagnostics -Xclang -ast-dump k.h');
  const inRegisters = new Set(
    [...tree.matchAll(/struct (T\d+) definition\n.*DefinitionData pass_in_registers/g)].map((it) => it[1]),
  );
  expect(inRegisters.size).toBeGreaterThan(10);
  for (const { name, isTrivialForCalls } of known) expect(isTrivialForCalls, textOf(name)).toBe(inRegisters.has(name));
});

describe.each([
  ['x86_64-linux-gnu', 'gcc'],
  ['i386-linux-gnu', 'gcc -m32'],
  ['x86_64-w64-mingw32', 'x86_64-w64-mingw32-g++-posix'],
])('on %s, what is known holds for GCC too', (target, compiler) => {
  test.each([
    ['c', randomStructs],
    ['c++', randomClasses],
  ] as const)('in %s', async (language, generate) => {
    const { space, known } = await layOut(generate(SEED, COUNT), language, target);
    const facts = known.map(({ kind, name, size, align, fields }) => [
      `sizeof(${kind} ${name}) == ${size} && __alignof__(${kind} ${name}) == ${align}`,
      ...fields
        .filter((field) => field.name && field.bitWidth === undefined)
        .map((field) => `__builtin_offsetof(${kind} ${name}, ${field.name}) == ${field.bitOffset / 8}`),
    ]);
    const check = language === 'c' ? '_Static_assert' : 'static_assert';
    space.write('k.c', ['#include "k.h"', ...facts.map((all) => `${check}(${all.join(' && ')}, "");`)]);
    expect(
      space.run(`${compiler} -w -x ${language} ${language === 'c' ? '' : '-fno-access-control'} -fsyntax-only k.c`),
    ).toBe('');
  });
});
