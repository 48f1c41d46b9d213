import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lazy } from '../model/collections.js';

/** This code runs from src/ in tests and from dist/ otherwise, at different depths. */
const packageRoot = lazy(() => {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
});

/** The path of a file that ships with symaudit, such as `queries/c.scm`. */
export function packagePath(relativePath: string): string {
  return join(packageRoot(), relativePath);
}

export function readPackageFile(relativePath: string): string {
  return readFileSync(packagePath(relativePath), 'utf8');
}

export function packageVersion(): string {
  return (JSON.parse(readPackageFile('package.json')) as { version: string }).version;
}

/** Loads a CommonJS dependency that is not bundled, at the moment that it is needed. */
export function requireDependency<Module>(name: string): Module {
  return createRequire(packagePath('package.json'))(name) as Module;
}
