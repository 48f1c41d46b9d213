/** Decides the new names for one library, or says why rewriting it cannot work. */
import type { Collision, Rename, RenamePlan } from '../../model/clash.js';
import { unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import { isDynamic, type Library } from '../../model/library.js';
import { libraryLabel, listOf } from '../../model/phrases.js';
import { symbolPrefix, type Target } from '../../model/target.js';
import { isMangled } from '../../names/decode.js';
import { undecorate } from '../../names/decoration.js';
import { namesDefinedBy } from '../../symbols/collisions/rivals.js';

const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** `slices` are the Libraries of the one file to rename; `all` are those whose names the new ones must avoid. */
export function planRename(
  slices: readonly [Library, ...Library[]],
  prefix: string,
  collisions: readonly Collision[],
  all: readonly Library[],
): RenamePlan {
  if (!IDENTIFIER.test(prefix))
    throw new InputError(`--prefix ${prefix}: a prefix must be the start of a C identifier`);
  const [{ path, target }] = slices;
  const own = collisions.filter(({ definitions }) => definitions.some(({ library }) => library.path === path));
  const renames = unique(own.map(({ symbol }) => symbol)).map((symbol) => renameOf(symbol, prefix, target));

  for (const slice of slices) {
    const obstacle = renames.length > 0 && obstacleIn(slice, new Set(renames.map(({ symbol }) => symbol)));
    if (obstacle) throw new InputError(`${path}: ${obstacle}; ${alternatives(renames, own, path)}`);
  }
  const newSymbols = new Set(renames.map(({ newSymbol }) => newSymbol));
  for (const library of all) {
    const taken = [...namesDefinedBy(library)].find((name) => newSymbols.has(name));
    if (taken) throw new InputError(`--prefix ${prefix}: ${library.path} already defines ${taken}; choose another`);
  }
  return { library: path, tool: target.format === 'elf' ? 'objcopy' : 'llvm-objcopy', renames };
}

function renameOf(symbol: string, prefix: string, target: Target): Rename {
  const { name } = undecorate(symbol, target);
  if (isMangled(symbol) || !IDENTIFIER.test(name)) {
    return { symbol, newSymbol: symbolPrefix(target) + prefix + symbol };
  }
  // Whatever decoration stands around the name stays, so that callers compiled with the macro find it.
  const at = symbol.lastIndexOf(name);
  return {
    symbol,
    newSymbol: symbol.slice(0, at) + prefix + symbol.slice(at),
    macro: { name, newName: prefix + name },
  };
}

function obstacleIn(library: Library, symbols: ReadonlySet<string>): string | undefined {
  if (isDynamic(library)) return 'the names that a shared library exports cannot be rewritten';
  if (library.target.format === 'wasm') return 'objcopy cannot rename WebAssembly symbols';
  const lto = library.members.filter(
    (member) => member.ltoOnly && member.symbols.some(({ name }) => symbols.has(name)),
  );
  if (lto.length > 0) {
    const members = listOf(lto.map(({ name }) => name ?? libraryLabel(library)));
    return `objcopy cannot rename inside LTO code (${members}), which a build without -flto would not have`;
  }
  return library.isThin ? 'objcopy cannot rewrite a thin archive, which ar without --thin would not make' : undefined;
}

function alternatives(renames: readonly Rename[], collisions: readonly Collision[], path: string): string {
  const macro = renames.find((rename) => rename.macro)?.macro;
  const change = macro
    ? `-D${macro.name}=${macro.newName}${renames.length > 1 ? ' and the like' : ''}`
    : 'another namespace';
  const other = collisions[0]?.definitions.find(({ library }) => library.path !== path && !isDynamic(library));
  return `rebuild it and its callers with ${change}${other ? `, or try --rename ${other.library.path}` : ''}`;
}
