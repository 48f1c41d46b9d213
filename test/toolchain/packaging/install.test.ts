/** Installs a copy of the checkout as users do. It needs the npm registry, and leaves the checkout's dist/ alone. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { PROJECT_ROOT, workspace } from '../../support/workspace.js';
import { runAction } from '../project/run-action.js';

const scratch = mkdtempSync(join(tmpdir(), 'symaudit-'));
const repository = join(scratch, 'repository');
const inCopy = (folder: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });

beforeAll(() => {
  const paths = inCopy(PROJECT_ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const path of paths.filter((each) => each && existsSync(join(PROJECT_ROOT, each))))
    cpSync(join(PROJECT_ROOT, path), join(repository, path), { verbatimSymlinks: true });
  inCopy(
    repository,
    'sh',
    '-ec',
    'git init -q; git add -A; git -c user.name=test -c user.email=test@example.org commit -qm copy',
  );
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A library in C and C++ that lacks one function of each, where no native module could be compiled. */
function user() {
  const space = workspace({
    'package.json': '{}',
    'include/k.h': ['#ifdef __cplusplus', 'extern "C"', '#endif', 'int k_gone(void);'],
    'include/k.hpp': 'namespace k { int open(); int gone(); }',
    'k.cpp': 'namespace k { int open() { return 0; } }',
  });
  space.run('c++ -c k.cpp; ar rcs libk.a k.o');
  Object.assign(space.env, { CC: 'false', CXX: 'false' });
  return space;
}

function clone(name: string): string {
  inCopy(scratch, 'git', 'clone', '-q', repository, name);
  return join(scratch, name);
}

let packed: string | undefined;

/** It takes the name as pre-commit does: all that `npm pack` prints. */
function tarball(): string {
  packed ??= inCopy(clone('packed'), 'npm', 'pack', '--pack-destination', scratch).trim();
  return join(scratch, packed);
}

const GLOBAL = { options: '--global --prefix "$PWD/global"', command: 'global/bin/symaudit', modules: 'global/lib' };
const LOCAL = { options: '', command: 'node_modules/.bin/symaudit', modules: '.' };
const gitUrl = () => `git+${pathToFileURL(repository)}`;

test.each([
  { how: 'from the tarball', manager: 'npm@10', source: tarball, ...LOCAL },
  { how: 'from the tarball', manager: 'npm@11', source: tarball, ...LOCAL },
  { how: 'from the tarball', manager: 'pnpm@10', source: tarball, ...LOCAL },
  { how: 'from a git URL', manager: 'npm@10', source: gitUrl, ...LOCAL },
  { how: 'globally from a git URL', manager: 'npm@11', source: gitUrl, ...GLOBAL },
])('installed $how by $manager, it audits a library', ({ manager, source, options, command, modules }) => {
  const { run, read, path, env } = user();
  Object.assign(env, { npm_config_audit: 'false', npm_config_fund: 'false' });
  const install = `npx --yes ${manager} add ${options} '${source()}' 2>&1`;
  expect(run(install)).not.toMatch(/peer|ERESOLVE|gyp ERR/i);
  if (manager.startsWith('npm')) expect(run(`npx --yes ${manager} ls --all ${options}`)).toContain('tree-sitter-cpp');

  run(`${command} init; ${command} --exclude none --fail-on never --format json=report.json --format html=report.html`);
  expect(JSON.parse(read('report.json')).findings.map(({ name }) => name)).toEqual(['k_gone', 'k::gone']);
  expect(run(`${command} explain missing-definition`)).toContain('missing-definition');
  expect(
    run(`cd ${modules}; node --input-type=module -e "import { check } from 'symaudit'; console.log(typeof check)"`),
  ).toBe('function\n');
  const shipped = ['cmake/symaudit-config.cmake', 'schemas/config.schema.json', 'dist/types/index.d.ts'];
  expect(shipped.filter((file) => !existsSync(path(`${modules}/node_modules/symaudit/${file}`)))).toEqual([]);
});

test('the action builds itself in a fresh clone', () => {
  const { status, stdout } = runAction(user(), { paths: 'include libk.a' }, clone('action'));
  expect([status, stdout.match(/^::error file=[^,]*/gm)]).toEqual([
    1,
    ['::error file=include/k.h', '::error file=include/k.hpp'],
  ]);
});
