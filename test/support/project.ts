import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fixture, SYMAUDIT, workspace } from './workspace.js';

export const LIBK = readFileSync(fixture('project/libk.a'));
export const LIBK_TLS = readFileSync(fixture('project/libk-tls.a'));
export const CONFIG = 'symaudit.config.json';

export const header = (...names: string[]) => names.map((name) => `int ${name}(void);`);

/** A checkout with libk.a, which defines k_open, and with this config unless it is undefined. */
export function project(config: object | undefined, files = {}) {
  const space = workspace({
    '.git/HEAD': '',
    'include/k.h': header('k_open'),
    'libk.a': LIBK,
    ...(config && { [CONFIG]: JSON.stringify(config, null, 2) }),
    ...files,
  });
  const symauditIn = (folder: string, ...args: string[]) =>
    spawnSync(process.execPath, [SYMAUDIT, ...args], { cwd: space.path(folder), encoding: 'utf8' });
  return { ...space, symauditIn, check: (...args: string[]) => space.findings('check', ...args) };
}

export const refusal = (text: string) => ({ status: 2, stdout: '', stderr: `symaudit: ${text}\n` });

/** The ways that editors and shells save one text. */
export const SAVED_FORMS: Record<string, (text: string) => Uint8Array> = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'no last newline': (text) => Buffer.from(text.trimEnd()),
};
