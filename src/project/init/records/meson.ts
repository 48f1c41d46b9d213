/** Reads the introspection files that Meson keeps in `meson-info`. */
import { posix } from 'node:path';
import { withSlashes } from '../../../io/paths.js';
import { readIfPresent } from '../../../io/text.js';
import { filesUnder } from '../../../io/walk.js';
import { InputError } from '../../../model/errors.js';
import type { FileSystem } from '../../../model/file-system.js';
import { COMPILE_COMMANDS_NAME, readCompileCommands } from '../../compile-commands.js';
import { relocated } from './commands.js';
import { type BuildRecord, DATA_DESTINATION, locatorFor } from './record.js';

type Table = Record<string, unknown>;

export function readMesonRecord(files: FileSystem, folder: string): BuildRecord | undefined {
  const read = (name: string): Table => readTable(files, posix.join(folder, 'meson-info', name));
  const { build, source } = tableOf(read('meson-info.json').directories);
  if (typeof build !== 'string' || typeof source !== 'string') return undefined;
  const locate = locatorFor(files, folder, { build, source });

  const subdirs = tableOf(read('intro-install_plan.json').install_subdirs);
  const targets = Object.values(read('intro-targets.json')).map(tableOf);
  const plugins = new Set(targets.flatMap(({ type, filename }) => (type === 'shared module' ? filename : [])));
  const installed = Object.entries(read('intro-installed.json')).flatMap(([written, destination]) => {
    // A bare name is that of a link, such as libk.so, which is made when installing.
    const isLink = !/[/\\]/.test(written);
    const path = locate(written);
    const isData = DATA_DESTINATION.test(withSlashes(String(destination)));
    if (isLink || isData || plugins.has(written) || /(^|\/)subprojects\//.test(path)) return [];
    if (files.kindOf(path) !== 'folder') return [path, path.replace(/(?<=\.so)[.\d]+$/, '')];
    const { exclude_files: someFiles, exclude_dirs: someFolders } = tableOf(subdirs[written]);
    const excluded = [someFiles, someFolders].flat().flatMap((name) => (name ? `${path}/${String(name)}/` : []));
    return [...filesUnder(files, path)]
      .map(withSlashes)
      .filter((file) => !excluded.some((start) => `${file}/`.startsWith(start)));
  });
  const database = posix.join(folder, COMPILE_COMMANDS_NAME);
  const commands = files.kindOf(database) === 'file' ? readCompileCommands(files, database) : [];
  return { installed, commands: commands.map((command) => relocated(command, locate)) };
}

function readTable(files: FileSystem, path: string): Table {
  const text = readIfPresent(files, path);
  try {
    return tableOf(JSON.parse(text || '{}'));
  } catch (error) {
    throw new InputError(`${path}: not valid JSON: ${(error as Error).message}; run "meson setup --reconfigure"`);
  }
}

function tableOf(value: unknown): Table {
  return typeof value === 'object' && value !== null ? (value as Table) : {};
}
