import { posix, resolve, sep } from 'node:path';
import { preprocessHeaders } from '../../../src/headers/preprocess-headers.js';
import { parseTriple } from '../../../src/headers/targets/triple.js';
import type { HeaderOptions } from '../../../src/model/declaration.js';
import { InputError } from '../../../src/model/errors.js';
import type { FileSystem } from '../../../src/model/file-system.js';

export type Files = Record<string, string | string[] | Uint8Array>;

/** A machine that has these files and no others: no compiler and no system headers. */
export function machineWith(contents: Files): FileSystem {
  const keyOf = (path: string) => resolve(path).split(sep).join('/');
  const files = new Map<string, Uint8Array>();
  const folders = new Map<string, Set<string>>();
  for (const [name, content] of Object.entries(contents)) {
    files.set(keyOf(name), Buffer.from(Array.isArray(content) ? `${content.join('\n')}\n` : content));
    for (let path = keyOf(name); path !== posix.dirname(path); path = posix.dirname(path)) {
      folders.set(posix.dirname(path), (folders.get(posix.dirname(path)) ?? new Set()).add(posix.basename(path)));
    }
  }
  return {
    kindOf: (path) => (files.has(keyOf(path)) ? 'file' : folders.has(keyOf(path)) ? 'folder' : 'absent'),
    list: (path) => [...folders.get(keyOf(path))!].sort(),
    realPath: (path) => resolve(path),
    open(path) {
      const bytes = files.get(keyOf(path));
      if (!bytes) throw new InputError(`${path}: no such file or folder`);
      return { size: bytes.length, read: (start, length) => bytes.subarray(start, start + length), close() {} };
    },
  };
}

export const spelled = (tokens: readonly { text: string }[]) => tokens.map(({ text }) => text).join(' ');

export function preprocess(files: Files, paths: string[], options: HeaderOptions = {}) {
  const result = preprocessHeaders(
    machineWith(files),
    paths,
    options,
    parseTriple(options.target ?? 'x86_64-linux-gnu'),
  );
  const slashed = (path: string) => path.split(sep).join('/');
  return {
    ...result,
    unit: result.units[0],
    text: result.units.map(({ tokens }) => spelled(tokens)).join(' | '),
    languages: Object.fromEntries(result.files.map(({ path, language }) => [slashed(path), language])),
    messages: result.problems.map(({ place, message }) => `${slashed(place.file)}:${place.line}: ${message}`),
  };
}

/** Preprocesses one header, as C unless the options say otherwise. */
export function header(lines: string | string[], options: HeaderOptions = {}) {
  return preprocess({ 'k.h': lines }, ['k.h'], { language: 'c', ...options });
}
