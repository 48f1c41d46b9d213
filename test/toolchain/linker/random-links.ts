/** Random sets of objects, archives and shared libraries, and random link lines over them. */
import fc from 'fast-check';

const NAMES = Array.from({ length: 14 }, (_, index) => `s${index}`);
const weighted = <Value>(weights: [Value, number][]) =>
  fc.oneof(...weights.map(([value, weight]) => ({ arbitrary: fc.constant(value), weight })));

const ASSEMBLY = {
  use: (name) => `.quad ${name}`,
  weakUse: (name) => `.weak ${name}\n.quad ${name}`,
  strong: (name) => `.globl ${name}\n.type ${name},@object\n${name}: .quad 0\n.size ${name},8`,
  weak: (name) => `.weak ${name}\n.type ${name},@object\n${name}: .quad 0\n.size ${name},8`,
  common: (name) => `.comm ${name},8,8`,
  inline: (name) => `.pushsection .data.${name},"awG",@progbits,${name},comdat\n${ASSEMBLY.weak(name)}\n.popsection`,
  static: (name) => `${name}: .quad 0`,
};

const unit = (roles: [string, number][], minLength: number) =>
  fc
    .uniqueArray(fc.tuple(fc.constantFrom(...NAMES), weighted(roles)), {
      minLength,
      maxLength: 4,
      selector: ([name]) => name,
    })
    .map((symbols) => ['.data', ...symbols.map(([name, role]) => ASSEMBLY[role](name)), ''].join('\n'));

const member = unit(
  [
    ['use', 6],
    ['strong', 9],
    ['weak', 2],
    ['weakUse', 1],
    ['common', 1],
    ['inline', 1],
    ['static', 1],
  ],
  1,
);
const object = unit(
  [
    ['use', 9],
    ['strong', 1],
    ['weak', 1],
    ['weakUse', 1],
    ['common', 1],
  ],
  2,
);
const shared = unit(
  [
    ['use', 2],
    ['strong', 6],
    ['weak', 1],
    ['weakUse', 1],
  ],
  2,
);
const several = <Value>(value: fc.Arbitrary<Value>, count: number) =>
  fc.array(value, { minLength: count, maxLength: count });

const ARCHIVES = ['a', 'b', 'c', 'd'];
const archive = fc.constantFrom(...ARCHIVES.map((name) => `-l${name}`));
const piece = fc.oneof(
  { weight: 12, arbitrary: archive.map((flag) => [flag]) },
  {
    weight: 3,
    arbitrary: fc.constantFrom(['-lp'], ['-lq'], ['--as-needed', '-lp'], ['--as-needed', '-lq', '--no-as-needed']),
  },
  { weight: 2, arbitrary: several(archive, 3).map((flags) => ['--start-group', ...flags, '--end-group']) },
  { weight: 1, arbitrary: archive.map((flag) => ['--whole-archive', flag, '--no-whole-archive']) },
  { weight: 1, arbitrary: fc.constantFrom(...NAMES).map((name) => ['-u', name]) },
);
const line = fc
  .tuple(
    fc.array(piece, { minLength: 3, maxLength: 7 }),
    fc.constantFrom('o0.o', 'o1.o', 'o2.o'),
    weighted([
      [0, 5],
      [1, 1],
      [2, 1],
    ]),
  )
  .map(([pieces, main, place]) => [...pieces.slice(0, place), [main], ...pieces.slice(place)].flat());

export function randomWorlds(seed: number, count: number, linesEach: number) {
  const world = fc.tuple(
    several(object, 3),
    several(several(member, 4), 4),
    several(shared, 2),
    several(line, linesEach),
  );
  return fc.sample(world, { seed, numRuns: count, unbiased: true }).map(([objects, archives, libraries, lines]) => ({
    sources: Object.fromEntries([
      ...objects.map((text, index) => [`o${index}.s`, text]),
      ...archives.flatMap((members, at) => members.map((text, index) => [`${ARCHIVES[at]}${index}.s`, text])),
      ['p.s', libraries[0]],
      ['q.s', libraries[1]],
    ]),
    build: `for s in *.s; do as $s -o \${s%.s}.o; done
      for l in ${ARCHIVES.join(' ')}; do ar rcs lib$l.a $l?.o; done
      for l in p q; do ld.bfd -shared $l.o -soname lib$l.so -o lib$l.so; done`,
    lines,
  }));
}
