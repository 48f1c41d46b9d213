import { readdirSync, readFileSync } from 'node:fs';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { loadBinary, type ReadOptions } from '../../src/binaries/load.js';
import { disk } from '../../src/io/disk.js';
import { type Library, versionedName } from '../../src/model/library.js';
import { fixture } from '../support/workspace.js';

export const built = (name: string) => fixture(`binaries/built/${name}`);
export const bytesOf = (name: string) => readFileSync(built(name));
export const BINARIES = readdirSync(built('')).filter((name) => !name.endsWith('.nm'));

export const load = (path: string, options?: ReadOptions) => loadBinary(disk, path, options);

export const loadBytes = (name: string, content: Uint8Array | string, options?: ReadOptions) =>
  loadBinary(filesFrom({ binaries: { [name]: content } }), name, options);

/** Each symbol as its name, and then whatever sets it apart from a plain global definition of unknown kind. */
export function described({ members }: Library): string[] {
  return members
    .flatMap(({ symbols }) => symbols)
    .filter((symbol) => !symbol.isBookkeeping)
    .map((symbol) =>
      [
        versionedName(symbol),
        symbol.state !== 'defined' && symbol.state,
        symbol.binding !== 'global' && symbol.binding,
        symbol.kind !== 'unknown' && symbol.kind,
        symbol.visibility !== 'default' && symbol.visibility,
        symbol.isMergeable && 'mergeable',
        symbol.isLocalized && 'localized',
        symbol.isUndecorated && 'undecorated',
        symbol.provider && `from ${symbol.provider}`,
      ]
        .filter(Boolean)
        .join(' '),
    )
    .sort();
}

export const memberHeader = (name: string, size: number) => `${name.padEnd(48)}${String(size).padEnd(10)}\`\n`;

/** An archive of exactly these entries, with no index unless one is among them. */
export function archiveOf(...entries: [name: string, content: Uint8Array | string][]): Buffer {
  const parts = entries.flatMap(([name, content]) => [
    memberHeader(name, content.length),
    content,
    '\n'.repeat(content.length % 2),
  ]);
  return Buffer.concat(['!<arch>\n', ...parts].map((part) => Buffer.from(part)));
}

export function thinArchiveOf(...paths: string[]): string {
  const names = paths.map((path) => `${path}/\n`);
  let offset = 0;
  const headers = names.map((name) => memberHeader(`/${(offset += name.length) - name.length}`, 0));
  return `!<thin>\n${memberHeader('//', offset)}${names.join('')}${'\n'.repeat(offset % 2)}${headers.join('')}`;
}

export const STUB_V4 = `--- !tapi-tbd
tbd-version: 4
targets: [ x86_64-macos, arm64-macos ]
install-name: '/usr/lib/libk.dylib'
reexported-libraries:
  - targets: [ x86_64-macos, arm64-macos ]
    libraries: [ '/usr/lib/libinner.dylib', '/usr/lib/libfar.dylib' ]
exports:
  - targets: [ x86_64-macos, arm64-macos ]
    symbols: [ _k_open, '$ld$hide$os10.4$_k_old' ]
    weak-symbols: [ _k_hook ]
    thread-local-symbols: [ _k_slot ]
  - targets: [ arm64-macos ]
    objc-classes: [ KView ]
--- !tapi-tbd
tbd-version: 4
targets: [ x86_64-macos, arm64-macos ]
install-name: '/usr/lib/libinner.dylib'
reexported-libraries:
  - targets: [ x86_64-macos, arm64-macos ]
    libraries: [ '/usr/lib/libk.dylib' ]
exports:
  - targets: [ x86_64-macos, arm64-macos ]
    symbols: [ _inner ]
...
`;

export const STUB_V5 = JSON.stringify({
  tapi_tbd_version: 5,
  main_library: {
    target_info: [{ target: 'arm64-ios', min_deployment: '14' }, { target: 'arm64e-ios' }],
    install_names: [{ name: '@rpath/K.framework/K' }],
    rpaths: [{ paths: ['@loader_path'] }],
    exported_symbols: [
      { text: { global: ['_k_open'], weak: ['_k_hook'] }, data: { thread_local: ['_k_slot'] } },
      { targets: ['arm64e-ios'], data: { global: ['_k_signed'] } },
    ],
  },
});
