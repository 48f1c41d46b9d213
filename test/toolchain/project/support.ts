import { mkdirSync, symlinkSync } from 'node:fs';
import { readPackageFile } from '../../../src/io/package-files.js';
import { PROJECT_ROOT, SYMAUDIT, workspace } from '../../support/workspace.js';

export const LIBRARY = {
  'include/k.h': ['int k_open(void);', '#ifdef K_TLS', 'int k_tls(void);', '#endif'],
  'src/k.c': [
    '#include "k.h"',
    'int k_open(void) { return 0; }',
    '#ifdef K_TLS',
    'int k_tls(void) { return 1; }',
    '#endif',
  ],
};

/** The first code block under a heading of docs/ci.md. */
export function recipe(heading: string): string {
  const section = readPackageFile('docs/ci.md').split(`\n## ${heading}\n`)[1];
  return /```\w+\n([^]*?)```/.exec(section)[1];
}

/** A workspace with symaudit on its PATH, laid out as `npm install -g` leaves it. */
export function project(files: Parameters<typeof workspace>[0]) {
  const prefix = workspace();
  mkdirSync(prefix.path('lib/node_modules'), { recursive: true });
  symlinkSync(PROJECT_ROOT, prefix.path('lib/node_modules/symaudit'));
  prefix.write('bin/symaudit', ['#!/bin/sh', `exec node '${SYMAUDIT}' "$@"`]);
  prefix.run('chmod +x bin/symaudit');

  const space = workspace({ '.git/HEAD': '', ...files });
  space.env.PATH = `${prefix.path('bin')}:${space.env.PATH}`;
  return {
    ...space,
    /** The output of a script that must fail. */
    failure: (script: string) => space.run(`if (${script}) 2>&1; then exit 1; fi`),
    /** Declares k_new where only the build's own -DK_TLS shows it. */
    addPrototype: (header = 'include/k.h') =>
      space.write(header, `${space.read(header)}#ifdef K_TLS\nint k_new(void);\n#endif\n`),
  };
}
