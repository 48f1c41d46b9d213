/** Reads the Makefiles that `configure` wrote. Automake's conditions are settled there: a line that is off is a comment. */
import { posix } from 'node:path';
import { readIfPresent } from '../../../io/text.js';
import { InputError } from '../../../model/errors.js';
import type { FileSystem } from '../../../model/file-system.js';
import type { CompileCommand } from '../../compile-commands.js';
import { isOutsideProduct } from '../project-tree.js';
import { commandFrom, relocated } from './commands.js';
import { type BuildRecord, DATA_DESTINATION, locatorFor } from './record.js';

/** The group is the name of a folder, less its `dir`: `nobase_include_HEADERS` go to `$(includedir)`. */
const INSTALLED = /^(?:nobase_|dist_|nodist_)*(\w+)_(?:HEADERS|LTLIBRARIES|LIBRARIES|DATA)$/;
/** Libtool lets only a module's name lack the prefix. */
const PLUGIN = /(^|\/)(?!lib)[^/]*\.la$/;
const LONGEST_VALUE = 1 << 22;
const DEEPEST_VARIABLE = 100;

interface Makefile {
  names: string[];
  valueOf(name: string): string;
  wordsOf(name: string): string[];
}

export function readAutomakeRecord(files: FileSystem, top: string): BuildRecord | undefined {
  const { valueOf } = readMakefile(files, top);
  if (!valueOf('AUTOMAKE')) return undefined;
  const locate = locatorFor(files, top, { build: valueOf('abs_top_builddir'), source: valueOf('abs_top_srcdir') });

  const record: BuildRecord = { installed: [], commands: [] };
  const folders = new Set([top]);
  // A set's loop also visits what is added during it.
  for (const folder of folders) {
    const makefile = readMakefile(files, folder);
    const inFolder = (name: string): string => (posix.isAbsolute(name) ? locate(name) : posix.join(folder, name));
    // As with VPATH, a file that the build has not written is looked for among the sources.
    const find = (name: string): string =>
      [inFolder(name), locate(posix.join(makefile.valueOf('abs_srcdir'), name))].find(
        (path) => files.kindOf(path) === 'file',
      ) ?? inFolder(name);
    for (const variable of makefile.names) {
      const place = INSTALLED.exec(variable)?.[1];
      const destination = place && makefile.valueOf(`${place}dir`);
      if (destination && !DATA_DESTINATION.test(`${destination}/`))
        record.installed.push(
          ...makefile
            .wordsOf(variable)
            .filter((name) => !PLUGIN.test(name))
            .map(find),
        );
    }
    record.commands.push(...commandsIn(files, makefile, folder).map((command) => relocated(command, locate)));
    for (const name of makefile.wordsOf('SUBDIRS'))
      if (!isOutsideProduct(`${name}/`) && files.kindOf(inFolder(name)) === 'folder') folders.add(inFolder(name));
  }
  return record;
}

function commandsIn(files: FileSystem, { names, valueOf, wordsOf }: Makefile, folder: string): CompileCommand[] {
  return names.flatMap((variable) => {
    const library = /^(\w+_l?a)_SOURCES$/.exec(variable)?.[1];
    if (library === undefined) return [];
    const flagsFor = (kind: string): string =>
      `${valueOf(`${library}_${kind}`) || valueOf(`AM_${kind}`)} ${valueOf(kind)}`;
    const common = [valueOf('DEFS'), valueOf('DEFAULT_INCLUDES'), valueOf('INCLUDES'), flagsFor('CPPFLAGS')].join(' ');
    return wordsOf(variable).map((source) => {
      const flags = `${common} ${flagsFor(source.endsWith('.c') ? 'CFLAGS' : 'CXXFLAGS')}`;
      return commandFrom(files, { source, output: `${library}-${posix.basename(source)}`, flags, folder });
    });
  });
}

function readMakefile(files: FileSystem, folder: string): Makefile {
  const path = posix.join(folder, 'Makefile');
  const text = readIfPresent(files, path).replaceAll('\\\n', ' ');
  const written = new Map([...text.matchAll(/^(\w+) *= *(.*)/gm)].map(([, name, value]) => [name!, value!]));
  const expanded = new Map<string, string>();
  const valueOf = (name: string, depth = 0): string => {
    if (!expanded.has(name)) {
      let length = 0;
      const value = (written.get(name) ?? '').replace(/\$[({](\w+)[)}]/g, (_, used: string) => {
        if (depth > DEEPEST_VARIABLE || (length += valueOf(used, depth + 1).length) > LONGEST_VALUE)
          throw new InputError(`${path}: the variable ${name} refers to itself, or is too long`);
        return valueOf(used, depth + 1);
      });
      expanded.set(name, value);
    }
    return expanded.get(name)!;
  };
  return { names: [...written.keys()], valueOf, wordsOf: (name) => valueOf(name).match(/\S+/g) ?? [] };
}
