import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT } from '../support/workspace.js';

const read = (path: string) => readFileSync(join(PROJECT_ROOT, path), 'utf8');

test('what is required at run time is installed for users, since the build cannot bundle it', () => {
  const { dependencies, optionalDependencies } = JSON.parse(read('package.json'));
  const sources = readdirSync(join(PROJECT_ROOT, 'src'), { recursive: true }).filter((path) => path.endsWith('.ts'));
  const required = sources.flatMap((path) =>
    [...read(`src/${path}`).matchAll(/requireDependency(?:<.*?>)?\('(?!node:)([^']+)'/g)].map(([, name]) => name),
  );
  expect(required).toContain('picomatch');
  expect(required.filter((name) => !(name in { ...dependencies, ...optionalDependencies }))).toEqual([]);
});
