import { findFile } from '../../binaries/find-library.js';
import { parseLinkerScript } from '../../binaries/linker-script.js';
import { readText } from '../../io/text.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { LineInput, LinkLine } from '../line/link-line.js';
import { readVersionScripts } from './version-scripts.js';

const MAX_LINKER_SCRIPTS = 100;

const SCRIPT_NAME = /\.(?:ld|lds|x|ldscript)$/;

/** Replaces each full linker script among the line's inputs by the inputs and names that it brings, and reads its version scripts. */
export function applyScripts(files: FileSystem, line: LinkLine): LinkLine {
  let count = 0;
  const expand = (input: LineInput): LineInput[] => {
    if (input.kind !== 'script' && !(input.kind === 'file' && SCRIPT_NAME.test(input.name))) return [input];
    if (++count > MAX_LINKER_SCRIPTS) {
      throw new InputError(`${input.name}: linker scripts include one another past the limit of ${MAX_LINKER_SCRIPTS}`);
    }
    const path =
      (files.kindOf(input.name) === 'absent' && findFile(files, [input.name], line.libraryDirs)) || input.name;
    const text = readText(files, path);
    const script = parseLinkerScript(path, text);
    line.hasOtherVersions ||= /\bVERSION\s*\{/.test(text);
    for (const name of script.assigned) line.assigned.add(name);
    for (const name of script.provided) line.mayStayUndefined.add(name);
    for (const name of script.externs) line.roots.push({ name, flag: 'EXTERN', isRequired: false });
    for (const folder of script.searchDirs) line.libraryDirs.push(folder);
    line.entry ??= script.entry;
    // Fractions keep these groups apart from the line's own.
    const ownGroup = input.group ?? count + 0.5;
    return script.inputs.flatMap(({ name, isIncluded, isGrouped }) => {
      const group = isGrouped ? ownGroup : input.group;
      if (name.startsWith('-l')) return { ...input, kind: 'library', name: name.slice(2), group };
      return expand({ ...input, kind: isIncluded ? 'script' : 'searched-file', name, group });
    });
  };
  line.inputs = line.inputs.flatMap(expand);
  line.versionScript = { ...readVersionScripts(files, line), refusesUndefined: line.refusesUndefinedVersion };
  return line;
}
