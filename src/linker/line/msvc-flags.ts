/** The flags of link.exe and lld-link, which start with `/` or `-` and ignore case. */
import type { LinkLine } from './link-line.js';

/** A Unix path has a second slash or an extension before any colon. cl joins some values to their flags. */
const FLAG = /^(?:-|\/(?=[\w-]+(?:[:=]|$)|F[a-z]))([^:]*):?(.*)$/s;

export function readMsvcFlags(line: LinkLine, start: number): void {
  for (const word of line.words.slice(start)) {
    if (!applyMsvcFlag(line, word)) addFile(line, word);
  }
}

/** Returns false if the word is no flag. */
export function applyMsvcFlag(line: LinkLine, word: string): boolean {
  const [, flag, value = ''] = FLAG.exec(word) ?? [];
  switch (flag?.toLowerCase()) {
    case undefined:
      return false;
    case 'dll':
    case 'ld':
    case 'ldd':
      line.output = 'shared';
      break;
    case 'libpath':
      line.libraryDirs.push(value);
      break;
    case 'defaultlib':
      addFile(line, withLibExtension(value));
      break;
    case 'nodefaultlib':
      if (!value) line.refusedDefaults = 'all';
      else if (line.refusedDefaults !== 'all') line.refusedDefaults.push(value);
      break;
    case 'wholearchive':
      if (!value) line.loadsAllMembers = true;
      else {
        line.wholeArchives.push(withLibExtension(value));
        addFile(line, withLibExtension(value));
      }
      break;
    case 'entry':
      line.entry = value;
      break;
    case 'include':
      line.roots.push({ name: value, flag: '/INCLUDE', isRequired: true });
      break;
    case 'export':
      // name[=internal][,@ordinal][,DATA]
      line.exports.push({ name: value.split(',')[0]?.split('=').at(-1) ?? '', flag: '/EXPORT' });
      break;
    case 'def':
      line.exportListPaths.push(value);
      break;
    case 'alternatename': {
      const [name = '', fallback = ''] = value.split('=');
      line.alternateNames.set(name, fallback);
      break;
    }
    case 'force':
      if (!/^multiple/i.test(value)) line.allowsUndefined = true;
      if (!/^unresolved/i.test(value)) line.allowsDuplicates = true;
      break;
  }
  return true;
}

export function withLibExtension(name: string): string {
  return /\.(?:lib|a)$/i.test(name) ? name : `${name}.lib`;
}

/** `LIBCMT` and `libcmt.lib` are one default library. */
export function defaultLibraryKey(name: string): string {
  return withLibExtension(name).toLowerCase();
}

export function refusesDefault({ refusedDefaults }: LinkLine, library: string): boolean {
  return refusedDefaults === 'all' || refusedDefaults.map(defaultLibraryKey).includes(defaultLibraryKey(library));
}

/** cl and MinGW's tools take a .def file among their inputs. */
export function isDefFile(name: string): boolean {
  return /\.def$/i.test(name);
}

function addFile(line: LinkLine, name: string): void {
  if (isDefFile(name)) line.exportListPaths.push(name);
  else line.inputs.push({ kind: 'searched-file', name, isStatic: false, isWhole: false });
}
