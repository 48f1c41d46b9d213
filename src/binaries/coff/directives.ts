import type { Member } from '../../model/library.js';

const DIRECTIVE = /(?:^|[\s\0])[-/](export|alternatename|defaultlib|include|failifmismatch):((?:"[^"]*"|[^\s\0"])+)/gi;

/** Takes in the linker options that a compiler left in .drectve. */
export function applyDirectives(member: Member, text: string, symbolPrefix: string): void {
  for (const [whole, option = '', quoted = ''] of text.matchAll(DIRECTIVE)) {
    const value = quoted.replaceAll('"', '');
    const [name = '', other] = value.split(',', 1)[0]!.split('=');
    switch (option.toLowerCase()) {
      case 'export':
        // MinGW's "-export" leaves out the underscore that MSVC's "/EXPORT" has.
        (member.exportDirectives ??= []).push(whole.includes('-export:') ? withPrefix(name, symbolPrefix) : name);
        break;
      case 'alternatename':
        if (other) (member.alternateNames ??= new Map()).set(name, other);
        break;
      case 'include':
        (member.includedNames ??= []).push(value);
        break;
      case 'failifmismatch':
        (member.buildSettings ??= new Map()).set(name, value.slice(name.length + 1));
        break;
      default:
        (member.defaultLibraries ??= []).push(value);
    }
  }
}

/** Fastcall, vectorcall and MSVC C++ names never have the underscore. */
export function withPrefix(name: string, symbolPrefix: string): string {
  return /^[?@]|@@\d+$/.test(name) ? name : symbolPrefix + name;
}
