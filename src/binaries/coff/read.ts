import type { Member } from '../../model/library.js';
import { symbolPrefix } from '../../model/target.js';
import { GCC_LTO_PREFIX, isSlimMarker, readGccSymbols } from '../lto/gcc.js';
import type { ObjectFile } from '../object-file.js';
import type { ReadOptions } from '../options.js';
import type { Region } from '../region.js';
import { withoutSkipped } from '../symbol.js';
import { applyDirectives } from './directives.js';
import { readHeader } from './header.js';
import { interpretImportObject, isImportObject } from './imports.js';
import { contentOf, isCode, openCoff } from './sections.js';
import { SymbolTable } from './symbols.js';
import { toolchainByFileName, toolchainByNames, windowsTarget } from './target.js';

const MACHINE_AMD64 = 0x8664;
const INITIALIZER_SECTION = /^\.(ctors|CRT\$X[CI][B-Y])/;

export function readCoff(region: Region, options: ReadOptions): ObjectFile {
  const file = openCoff(region, readHeader(region));
  const { header, sections } = file;
  const table = new SymbolTable(file);
  let symbols = options.nmTable === 'dynamic' ? [] : table.list(!!options.nmTable);

  const directiveSection = sections.find(({ name }) => name === '.drectve');
  const directives = directiveSection ? contentOf(file, directiveSection).raw().toString() : '';
  const toolchain = toolchainByNames(sections) ?? toolchainByNames(symbols) ?? toolchainByDirectives(directives);
  const target = windowsTarget(header.machine, toolchain ?? toolchainByFileName(region.label));

  const isImport = isImportObject(file);
  const soname = isImport ? interpretImportObject(file, symbols) : undefined;
  const holdsIr = sections.some(({ name }) => name.startsWith(GCC_LTO_PREFIX));
  const isSlim = holdsIr && !options.nmTable && symbols.some(isSlimMarker);
  if (isSlim)
    symbols = readGccSymbols(
      sections.map((section) => ({ name: section.name, content: () => contentOf(file, section) })),
    );

  const member: Member = {
    size: region.size,
    symbols: withoutSkipped(symbols, options),
    ltoOnly: isSlim ? 'gcc' : undefined,
    hasInitializer: sections.some(({ name, size }) => size > 0 && INITIALIZER_SECTION.test(name)),
    alternateNames: table.alternateNames.size > 0 ? table.alternateNames : undefined,
  };
  if (sections.some(({ name }) => name === '.debug_info' || name === '.zdebug_info'))
    member.debugExtent = region.extent;
  // A renamed export is a member with nothing but a weak external.
  const isRenamedImport = table.alternateNames.size > 0 && sections.every(({ size }) => size === 0);
  applyDirectives(member, directives, symbolPrefix(target));
  return {
    kind: isImport || isRenamedImport ? 'import-library' : 'object',
    target,
    isPlatformAssumed: !toolchain,
    suitsAnyMachine: header.machine === 0,
    member,
    dynamic: { soname },
    isStripped: header.symbolCount === 0 && sections.some((section) => isCode(section) && section.size > 0),
    holdsIr,
  };
}

/** Icons and version information, which Windows linkers take beside objects. They define no symbols. */
export function readResources(region: Region): ObjectFile {
  const target = windowsTarget(MACHINE_AMD64, toolchainByFileName(region.label));
  const member = { size: region.size, symbols: [] };
  return { kind: 'object', target, isPlatformAssumed: true, suitsAnyMachine: true, member };
}

function toolchainByDirectives(directives: string): 'gnu' | 'msvc' | undefined {
  if (/\/(DEFAULTLIB|EXPORT):/.test(directives)) return 'msvc';
  return /-(export|aligncomm|exclude-symbols):/.test(directives) ? 'gnu' : undefined;
}
