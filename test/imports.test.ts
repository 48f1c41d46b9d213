import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT } from './support/workspace.js';

/** Grammars whose parts contain one another. A circle must lie wholly within one of them. */
const RECURSIVE_GRAMMARS = [/^names\/itanium\/parse-/, /^names\/msvc\/parse-/];

/** The groups of files that import one another, directly or not. Imports of types and lazy imports count. */
function circlesIn(sources: Record<string, string>) {
  const importsOf = new Map(
    Object.entries(sources).map(([file, text]) => [
      file,
      [...text.matchAll(/\b(?:from |import |import\()'(\.[^']*)\.js'/g)].map(([, path]) =>
        posix.join(posix.dirname(file), `${path}.ts`),
      ),
    ]),
  );
  const reachOf = new Map(
    [...importsOf].map(([file, imports]) => {
      const reached = new Set(imports);
      for (const next of reached) for (const further of importsOf.get(next) ?? []) reached.add(further);
      return [file, reached];
    }),
  );
  return [...reachOf].flatMap(([file, reached]) => {
    const circle = [...reached].filter((other) => reachOf.get(other)?.has(file)).sort();
    return circle[0] === file ? [circle] : [];
  });
}

test('a circle is found through every form of import, and a diamond is none', () => {
  expect(
    circlesIn({
      'a.ts': "import type { B } from './in/b.js'; import { d } from './d.js';",
      'in/b.ts': "export { c } from './c.js'; import { d } from '../d.js';",
      'in/c.ts': "await import('../a.js');",
      'd.ts': '',
    }),
  ).toEqual([['a.ts', 'in/b.ts', 'in/c.ts']]);
});

test('imports in src run in no circle, except within a recursive grammar', () => {
  const root = join(PROJECT_ROOT, 'src');
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  const circles = circlesIn(
    Object.fromEntries(files.map((file) => [file.replaceAll('\\', '/'), readFileSync(join(root, file), 'utf8')])),
  );
  const isAllowed = (circle: string[]) =>
    RECURSIVE_GRAMMARS.some((grammar) => circle.every((file) => grammar.test(file)));
  expect(circles.filter((circle) => !isAllowed(circle))).toEqual([]);
});
