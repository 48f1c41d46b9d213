// Random prototypes and structs, right on both sides but for one planted fault, under real compilers.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../../src/index.js';
import { workspace } from '../../support/workspace.js';

const RUNS = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 6),
  seed: Number(process.env.FUZZ_SEED ?? 17),
  endOnFailure: true,
};

/** Each row has spellings of one way to pass and store a value on x86-64, and no two rows are alike. */
const SCALARS = [
  ['char', 'int8_t', 'signed char'],
  ['short', 'int16_t'],
  ['int', 'int32_t', 'signed'],
  ['unsigned long', 'size_t', 'uint64_t', 'unsigned long long'],
  ['float'],
  ['double'],
  ['long double'],
  ['const double *', 'double *'],
  ['struct k_0 *', 'const struct k_0 *'],
];
const [STRUCTS, FUNCTIONS] = [4, 12];

const value = fc.record({ row: fc.nat(SCALARS.length - 1), spellings: fc.tuple(fc.nat(3), fc.nat(3)) });
const field = fc.record({ value, shape: fc.constantFrom('', '', '', '[3]', '[2][2]', 'bits', 'union', 'struct') });
const library = fc.record({
  structs: fc.array(fc.array(field, { minLength: 1, maxLength: 6 }), { minLength: STRUCTS, maxLength: STRUCTS }),
  functions: fc.array(fc.array(value, { minLength: 2, maxLength: 8 }), { minLength: FUNCTIONS, maxLength: FUNCTIONS }),
  fault: fc.constantFrom('type', 'count', 'new field', 'field type'),
  victim: fc.nat(1000),
  position: fc.nat(1000),
});
type Library = typeof library extends fc.Arbitrary<infer Value> ? Value : never;
type Value = Library['functions'][0][0];

const spell = ({ row, spellings }: Value, side: number) => SCALARS[row][spellings[side] % SCALARS[row].length];
/** Floating-point for anything else, which no compiler passes or stores alike. */
const retyped = (old: Value): Value => ({ ...old, row: SCALARS[old.row][0] === 'double' ? 2 : 5 });

/** The header is side 0. Side 1 is the source file, which does not include it. */
function textOf({ structs, functions }: Library, side: number): string[] {
  const bodies = structs.map((fields, index) => {
    const lines = fields.map(({ value, shape, name = '' }: Library['structs'][0][0] & { name?: string }) => {
      if (shape === 'bits') return `unsigned ${name} : ${value.row + 1};`;
      if (shape === 'union') return `union { ${spell(value, side)} ${name}; char ${name}_byte; };`;
      if (shape === 'struct') return index > 0 ? `struct k_${index - 1} ${name};` : `int ${name};`;
      return `${spell(value, side)} ${name}${shape};`;
    });
    const use = `int k_use_${index}(struct k_${index} *s)${side ? ' { return !s; }' : ';'}`;
    return `struct k_${index} { ${lines.join(' ')} char last; };\n${use}`;
  });
  const prototypes = functions.map(([result, ...parameters], index) => {
    const list = parameters.map((each, at) => `${spell(each, side)} p${at}`).join(', ');
    // Bodies that are alike, and that call each other, invite folding, inlining and cloning.
    const call = index % 3 === 1 ? `k_f${index - 1}(${functions[index - 1].slice(1).map(() => 0)}); ` : '';
    return `${spell(result, side)} k_f${index}(${list})${side ? ` { ${call}return 0; }` : ';'}`;
  });
  return ['#include <stddef.h>', '#include <stdint.h>', ...bodies, ...prototypes];
}

function plant(right: Library): { wrong: Library; finding: string } {
  const wrong = structuredClone(right);
  const { fault, victim, position } = right;
  if (fault === 'type' || fault === 'count') {
    const values = wrong.functions[victim % FUNCTIONS];
    if (fault === 'count') values.push(values[0]);
    else values[position % values.length] = retyped(values[position % values.length]);
    return { wrong, finding: `error prototype-mismatch k_f${victim % FUNCTIONS}` };
  }
  const fields = wrong.structs[victim % STRUCTS];
  const at = position % fields.length;
  // More than any padding can take in.
  const added = { name: 'added', value: { row: 6, spellings: [0, 0] }, shape: '[3]' } as (typeof fields)[0];
  if (fault === 'new field' || /bits|struct/.test(fields[at].shape)) fields.splice(at, 0, added);
  else fields[at] = { ...fields[at], value: retyped(fields[at].value) };
  return { wrong, finding: `error layout-mismatch k_${victim % STRUCTS}` };
}

test.each(['gcc -O0', 'gcc -O2', 'clang -O0', 'clang -O2'])(
  '%s: the planted fault is found, and no other',
  async (compiler) => {
    const { write, run, path } = workspace();
    const findsIt = fc.asyncProperty(library, async (drawn) => {
      const structs = drawn.structs.map((fields) => fields.map((each, index) => ({ ...each, name: `m${index}` })));
      const right = { ...drawn, structs };
      const { wrong, finding } = plant(right);
      write('k.c', textOf(wrong, 1));
      run(`${compiler} -g -w -shared -fPIC -fno-semantic-interposition k.c -o libk.so`);
      for (const [header, expected] of [
        [wrong, []],
        [right, [finding]],
      ] as const) {
        write('k.h', textOf(header, 0));
        const { findings, summary } = await check({ paths: [path('k.h'), path('libk.so')] });
        expect(findings.map(({ severity, rule, name }) => `${severity} ${rule} ${name}`)).toEqual(expected);
        expect(summary.comparedByType).toBe(STRUCTS + FUNCTIONS);
      }
    });
    await fc.assert(findsIt, { ...RUNS, seed: RUNS.seed + compiler.length + Number(compiler.at(-1)) });
  },
);
