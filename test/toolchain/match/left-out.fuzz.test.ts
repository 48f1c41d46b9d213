import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';
import { randomFunctions, writeLibrary } from './random-library.js';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = Math.ceil(Number(process.env.FUZZ_RUNS ?? 200) / 200);

test.each([
  ['g++', true],
  ['clang++ -stdlib=libc++', true],
  ['clang++ --target=x86_64-pc-windows-msvc', false],
  ['clang++ --target=i686-pc-windows-msvc', false],
  ['clang++ --target=i686-w64-mingw32', false],
  ['clang++ --target=arm64-apple-macos', false],
  ['clang++ --target=wasm32-wasi', false],
])('exactly the functions left out of a random library are reported: %s', (compiler, hasStandardLibrary) => {
  for (const functions of fc.sample(randomFunctions, { seed, numRuns })) {
    const { header, source, leftOut } = writeLibrary(functions, hasStandardLibrary);
    const { run, report } = workspace({ 'k.hpp': header, 'k.cc': source });
    run(`${compiler} -std=c++17 -w -c k.cc -o k.o`);

    const lines = header.split('\n');
    const declarationsFaulted = report('check', 'k.hpp', 'k.o')
      .findings.filter(({ rule }) => rule !== 'unresolved-reference')
      .map(({ rule, locations: [{ line }] }) => `${rule}: ${lines[line - 1]}`);
    expect(leftOut.length).toBeGreaterThan(0);
    expect(declarationsFaulted.sort()).toEqual(leftOut.map((line) => `missing-definition: ${lines[line - 1]}`).sort());
  }
});
