import type { LinkSymbol } from '../../model/library.js';
import type { Target } from '../../model/target.js';
import type { ObjectFile } from '../object-file.js';
import type { ReadOptions } from '../options.js';
import type { Region } from '../region.js';
import { newSymbol, withoutSkipped } from '../symbol.js';
import {
  EXTERNAL_FUNCTION,
  EXTERNAL_GLOBAL,
  hasWideMemory,
  type Import,
  readExports,
  readFunctionNames,
  readImports,
} from './module.js';
import { Sections, subsectionsOf } from './sections.js';
import { SymbolTable } from './symbols.js';

const LINKING_VERSION = 2;
const INIT_FUNCS = 6;
const DYLINK_NEEDED = 2;

/** Emscripten's own functions, and those that LLVM calls only when it compiles for Emscripten. */
const SIGNS_OF_EMSCRIPTEN =
  /^(?:_*emscripten_|_em(?:bind|val)_|__invoke_|invoke_[vijfd]+$|[fs]?iprintf$|__small_[fs]?printf$)/;

export function readWasm(region: Region, options: ReadOptions): ObjectFile {
  if (region.read(4, 4, 'the WebAssembly header').u32(0) !== 1) {
    throw region.refusal('is a WebAssembly component or a later version of the format, which is not read');
  }
  const sections = new Sections(region);
  const imports = readImports(sections);
  const isEmscripten = imports.some(({ field }) => SIGNS_OF_EMSCRIPTEN.test(field));
  const bits = hasWideMemory(sections, imports) ? 64 : 32;
  const os = isEmscripten ? 'emscripten' : 'wasi';
  const target: Target = { arch: `wasm${bits}`, os, abi: 'none', format: 'wasm', bits, endian: 'little' };

  const section = sections.open('.linking');
  const isPlatformAssumed = !isEmscripten;
  if (!section) return { ...readLinked(region, sections, imports, target, options), isPlatformAssumed };
  if (section.uleb() !== LINKING_VERSION) throw section.bytes.damaged(0, 'the linking section has an unknown version');
  const linking = subsectionsOf(section);
  const symbols = options.nmTable === 'dynamic' ? [] : new SymbolTable(linking, sections, imports).list();
  const member = {
    size: region.size,
    symbols: withoutSkipped(symbols, options),
    hasInitializer: linking.has(INIT_FUNCS),
    debugExtent: sections.has('..debug_info') ? region.extent : undefined,
  };
  return { kind: 'object', target, isPlatformAssumed, member };
}

/** A finished module has no symbols but its exports and imports. It exports a variable as a global with its address. */
function readLinked(
  region: Region,
  sections: Sections,
  imports: Import[],
  target: Target,
  options: ReadOptions,
): ObjectFile {
  const exports = readExports(sections);
  const exported = exports
    .filter(({ kind }) => kind === EXTERNAL_FUNCTION || kind === EXTERNAL_GLOBAL)
    .map(({ name, kind }): LinkSymbol => {
      const isFunction = kind === EXTERNAL_FUNCTION;
      const symbol = newSymbol(name, 'defined', isFunction ? 'T' : 'D');
      return { ...symbol, kind: isFunction ? 'function' : 'data', isBookkeeping: /^__(wasm_|dso_handle)/.test(name) };
    });
  const imported = imports
    .filter(({ kind, module }) => kind === EXTERNAL_FUNCTION || module === 'GOT.mem')
    .map(({ field, module }) => ({
      ...newSymbol(field, 'undefined', 'U'),
      provider: /^(env|GOT\.mem)$/.test(module) ? undefined : module,
    }));
  // With export_name, the source's name for a function is not the exported one.
  const names = readFunctionNames(sections);
  const alternateNames = new Map(
    exports.flatMap(({ name, kind, index }) => {
      const own = kind === EXTERNAL_FUNCTION ? names.get(index) : undefined;
      return own === undefined || own === name ? [] : [[own, name] as const];
    }),
  );
  const needed = subsectionsOf(sections.open('.dylink.0')).get(DYLINK_NEEDED);
  // Only an object imports its memory under this name.
  const isObject = imports.some(({ field }) => field === '__linear_memory');
  return {
    kind: isObject ? 'object' : sections.has('.dylink.0') || sections.has('.dylink') ? 'shared' : 'executable',
    target,
    member: { size: region.size, symbols: withoutSkipped([...exported, ...imported], options), alternateNames },
    dynamic: { needed: needed?.vector(() => needed.sizedName()) ?? [] },
    isStripped: isObject && (sections.has('code') || sections.has('data')),
  };
}
