import type { LinkerName, LinkInput, Reference, Resolution } from '../../model/link.js';
import { symbolPrefix, type Target } from '../../model/target.js';
import type { LinkLine } from '../line/link-line.js';
import { resolveEagerly, resolveObjectsFirst } from './order-free.js';
import { resolveInOnePass } from './single-pass.js';
import { SymbolTable } from './symbol-table.js';

export function isSinglePass(linker: LinkerName): boolean {
  return linker === 'bfd' || linker === 'gold';
}

/** The linker that the target's toolchain uses unless it is told otherwise. */
export function usualLinker({ format, abi, os }: Target): LinkerName {
  if (format === 'mach-o') return 'ld64';
  if (abi === 'msvc') return 'link';
  return format === 'wasm' || os === 'android' || os === 'freebsd' || os === 'openbsd' ? 'lld' : 'bfd';
}

/** Which members a linker takes from these inputs, and which definition of each name wins. */
export function resolve(line: LinkLine, inputs: readonly LinkInput[], linker: LinkerName, target: Target): Resolution {
  const isEager = linker === 'lld' && (target.format === 'elf' || target.format === 'wasm');
  const prefix = symbolPrefix(target);
  const table = new SymbolTable({
    linker,
    roots: rootsOf(line, target),
    // lld makes its assignments only after it has pulled what it can.
    assigned: isEager ? new Set() : line.assigned,
    redirects: new Map(
      [...line.wrapped].flatMap((name) => [
        [`${prefix}${name}`, `${prefix}__wrap_${name}`],
        [`${prefix}__real_${name}`, `${prefix}${name}`],
      ]),
    ),
    pullsForCommons: target.format === 'elf' && (line.pullsForCommons ?? linker === 'bfd'),
    loadsObjectiveC: line.loadsObjectiveC,
  });
  if (isSinglePass(linker)) resolveInOnePass(table, inputs);
  else if (isEager) resolveEagerly(table, inputs);
  else resolveObjectsFirst(table, inputs);
  return table.result;
}

function rootsOf(line: LinkLine, target: Target): Reference[] {
  const roots = line.roots.map(({ name, flag, isRequired }) => ({
    name,
    flag,
    isWeak: false,
    // Apple's -u requires a definition; GNU's only looks for one.
    isOptional: !isRequired && !(flag === '-u' && target.format === 'mach-o'),
  }));
  const usualEntry = target.format === 'elf' && line.output === 'executable' ? '_start' : undefined;
  const entry = line.entry ?? usualEntry;
  return entry === undefined
    ? roots
    : [...roots, { name: entry, flag: 'the entry point', isWeak: false, isOptional: true }];
}
