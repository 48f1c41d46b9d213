/** Works out, from a build's compile commands, the header options that one of its libraries was built with. */
import { groupBy, unique } from '../model/collections.js';
import { looseLibraryNameOf } from '../model/library-name.js';
import { isDynamic, type Library } from '../model/library.js';
import { fileNameOf } from '../model/phrases.js';
import type { CompileCommand } from './compile-commands.js';
import type { CompilerFlags } from './compiler-flags.js';
import { macroNameOf } from './settings.js';

const NOT_THE_PRODUCT =
  /(^|[/\\_.-])(tests?|testing|examples?|samples?|demos?|bench(marks?)?|fuzz(ing|ers?)?|_deps|subprojects|third_?party|vendor)[/\\_.-]/i;

/**
 * A database also compiles tests, tools and other libraries, with macros of their own. A library's commands are told
 * by the names of its members or sources, and then by the folder that the build system keeps for its objects.
 */
export function commandsOf(
  library: Library | undefined,
  commands: readonly CompileCommand[],
): readonly CompileCommand[] {
  if (!library) return narrow(commands, isProduct(commands));
  const stems = sourceStemsOf(library);
  const byMember = narrow(commands, ({ source, output }) => stems.has(stemOf(source)) || stems.has(stemOf(output)));
  const alike = ofSameKind(library, byMember);
  const byTarget = commandsOfTarget(library, alike);
  if (byTarget.length > 0) return byTarget;
  return byMember.length < commands.length ? alike : narrow(alike, isProduct(commands));
}

/** Where sources are built twice, CMake defines TARGET_EXPORTS, and libtool PIC, only for the shared library. */
function ofSameKind(library: Library, commands: readonly CompileCommand[]): readonly CompileCommand[] {
  if (unique(commands.map(({ source }) => source)).length === commands.length) return commands;
  const isShared = (command: CompileCommand): boolean =>
    command.flags().defines.some((macro) => /_EXPORTS$|^PIC$/.test(macro));
  return narrow(commands, (command) => isShared(command) === isDynamic(library));
}

/** Those that pass, or all if none does. */
function narrow<Item>(items: readonly Item[], passes: (item: Item) => boolean): readonly Item[] {
  const passing = items.filter(passes);
  return passing.length > 0 ? passing : items;
}

/** Only the part of each path in which sources differ counts: the checkout itself may lie under `tests/`. */
function isProduct(commands: readonly CompileCommand[]): (command: CompileCommand) => boolean {
  let root = commands[0]!.source;
  for (const { source } of commands) while (!source.startsWith(root)) root = root.replace(/[^/\\]*[/\\]?$/, '');
  return ({ source }) => !NOT_THE_PRODUCT.test(source.slice(root.length));
}

function stemOf(path: string): string {
  return fileNameOf(path).replace(/\..*/s, '');
}

/** Members are named after their sources, and an unstripped ELF file lists its sources as symbols. */
function sourceStemsOf({ path, kind, members }: Library): Set<string> {
  const names = members.flatMap(
    ({ name, symbols }) => name ?? symbols.filter((symbol) => symbol.isBookkeeping).map((symbol) => symbol.name),
  );
  return new Set([...names, ...(kind === 'object' ? [path] : [])].map(stemOf).filter(Boolean));
}

/** Meson keeps objects in `libk.a.p/` or `libk.so.1.p/`, and CMake in `k.dir/`, `k_static.dir/` or the like. */
function commandsOfTarget({ path, kind }: Library, commands: readonly CompileCommand[]): CompileCommand[] {
  const byFolder = groupBy(commands, ({ output }) => /(?:^|[/\\])([^/\\]+\.(?:p|dir))[/\\]/.exec(output)?.[1] ?? '');
  const file = fileNameOf(path);
  const name = looseLibraryNameOf(path);
  const build = kind === 'archive' ? 'static' : 'shared';
  const squash = (text: string): string => text.toLowerCase().replace(/^lib|[-_]/g, '');
  const tests = [
    (folder: string) => folder.endsWith('.p') && folder.startsWith(`${file}.`),
    (folder: string) => squash(folder) === squash(`${name}${build}.dir`),
    (folder: string) => squash(folder) === squash(`${name}.dir`),
  ];
  const folders = [...byFolder.keys()];
  const own = tests.map((test) => folders.find(test)).find(Boolean);
  return own ? byFolder.get(own)! : [];
}

/** Every folder that any command searches, and the macros that at least half of them have. */
export function commonFlags(commands: readonly CompileCommand[]): CompilerFlags {
  const all = commands.map((command) => command.flags());
  const common = (field: 'defines' | 'undefines' | 'forcedIncludes'): string[] => {
    const values = all.flatMap((flags) => unique(flags[field]));
    const byName = [...groupBy(values, macroNameOf).values()];
    return byName.filter((spellings) => 2 * spellings.length >= all.length).map(mostFrequent);
  };
  const targets = all.flatMap(({ target }) => target ?? []);
  const standards = all.flatMap(({ standard }) => standard ?? []);
  // There is room for one standard, and headers depend more on that of C++.
  const deciding = narrow(standards, (standard) => standard.includes('++'));
  return {
    includeDirs: unique(all.flatMap((flags) => flags.includeDirs)),
    systemIncludeDirs: unique(all.flatMap((flags) => flags.systemIncludeDirs)),
    defines: common('defines'),
    undefines: common('undefines'),
    forcedIncludes: common('forcedIncludes'),
    standard: deciding.length > 0 ? mostFrequent(deciding) : undefined,
    target: 2 * targets.length >= all.length ? mostFrequent(targets) : undefined,
  };
}

function mostFrequent(values: readonly string[]): string {
  const groups = [...groupBy(values, (value) => value).values()];
  return groups.reduce((largest, group) => (group.length > largest.length ? group : largest))[0]!;
}
