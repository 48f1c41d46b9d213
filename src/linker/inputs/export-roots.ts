/** What a DLL or dylib is told to export must be defined, and pulls members in as `-u` does. */
import { withPrefix } from '../../binaries/coff/directives.js';
import { parseDef } from '../../exports/read/def-file.js';
import { readExportList } from '../../exports/read/read-list.js';
import { readText } from '../../io/text.js';
import { lazy } from '../../model/collections.js';
import { InputError, unlessRefused } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { LinkInput } from '../../model/link.js';
import { fileNameOf } from '../../model/phrases.js';
import { symbolPrefix, type Target } from '../../model/target.js';
import { IMPORT_PREFIX, undecorate } from '../../names/decoration.js';
import type { ExportedName, LinkLine, RootName } from '../line/link-line.js';
import { offersOf } from '../resolve/offers.js';

export function exportRootsOf(
  files: FileSystem,
  line: LinkLine,
  inputs: readonly LinkInput[],
  target: Target,
): RootName[] {
  const listed = line.exportListPaths.flatMap((path) =>
    namesIn(files, path, target).map((name) => ({ name, flag: fileNameOf(path) })),
  );
  const exports: ExportedName[] = [...line.exports, ...listed];
  const isRequired = !line.allowsUndefined;
  if (target.format !== 'coff') {
    return exports.filter(({ name }) => !/[*?[]/.test(name)).map((each) => ({ ...each, isRequired }));
  }
  const spellingOf = windowsSpeller(inputs, target);
  // A name with a dot is forwarded to another DLL.
  return exports
    .filter(({ name }) => !name.includes('.'))
    .map(({ name, flag }) => ({ name: spellingOf(name), flag, isRequired }));
}

function namesIn(files: FileSystem, path: string, { format }: Target): string[] {
  if (files.kindOf(path) === 'absent') throw new InputError(`${path}: no such file or folder`);
  // An empty list, and /dev/null, are the usual ways to export nothing from a Mach-O file.
  const entries =
    format === 'coff'
      ? parseDef(path, readText(files, path))
      : unlessRefused(() => readExportList(files, path).entries);
  return (entries ?? []).map(({ pattern, internalName }) => internalName ?? pattern);
}

/** A Windows linker adds the underscore, and then takes a function of any calling convention, or one of C++. */
function windowsSpeller(inputs: readonly LinkInput[], target: Target): (name: string) => string {
  const offers = inputs.map(({ library }) => offersOf(library));
  const byPlainName = lazy(() => {
    const symbols = offers
      .flatMap(({ byName }) => [...byName.keys()])
      .filter((each) => !each.startsWith(IMPORT_PREFIX));
    const decorated = symbols.filter((symbol) => symbol.includes('@')).reverse();
    return new Map(decorated.map((each) => [/^\?(\w+)@@Y/.exec(each)?.[1] ?? undecorate(each, target).name, each]));
  });
  return (name) => {
    const usual = withPrefix(name, symbolPrefix(target));
    const spellings = name.includes('@') ? [usual, name] : [usual];
    const exact = spellings.find((spelling) => offers.some(({ byName }) => byName.has(spelling)));
    return exact ?? byPlainName().get(name) ?? usual;
  };
}
