/** Compares the types that headers declare with what the binaries say of their definitions. */
import { findShortVariables } from '../../match/definitions/short-variables.js';
import type { Matching } from '../../match/matching.js';
import type { DebugInfo, DebugOptions } from '../../model/debug-info.js';
import type { Library } from '../../model/library.js';
import type { Summary } from '../../model/report.js';
import type { DebugComparison, TypeComparison } from '../../model/type-mismatch.js';

export async function checkTypes(matching: Matching, debug: DebugInfo): Promise<TypeComparison> {
  const { libraries } = matching.build;
  const found = libraries.some((library) => debug.described.has(library))
    ? await compareWithDebugInfo(matching, debug)
    : { compared: [], prototypes: [], layouts: [] };
  return {
    ...found,
    shortVariables: findShortVariables(matching, found.compared),
    problems: debug.problems().filter(({ library }) => libraries.includes(library)),
  };
}

async function compareWithDebugInfo(matching: Matching, debug: DebugInfo): Promise<DebugComparison> {
  const { compareToDefinitions } = await import('../../match/definitions/compare-types.js');
  const { declaredTypesOf } = await import('../../release/declared-types.js');
  return compareToDefinitions(matching, debug, declaredTypesOf(matching.headers));
}

/** What a summary says of it. A declaration counts once, however many builds define it. */
export function typeSummaryOf(
  comparisons: readonly TypeComparison[],
  libraries: readonly Library[],
  debug: DebugInfo,
  options: DebugOptions,
): Pick<Summary, 'comparedByType' | 'debugInfo'> {
  const keys = comparisons.flatMap(({ compared }) => compared.map(({ name, cpp }) => cpp?.text ?? name));
  const comparedByType = new Set(keys).size;
  if (options.debugInfo === false) return { comparedByType, debugInfo: 'off' };
  if (debug.described.size > 0 || debug.problems().length > 0) return { comparedByType, debugInfo: 'dwarf' };
  const isPdb = debug.namesPdb || libraries.every(({ target }) => target.abi === 'msvc');
  return { comparedByType, debugInfo: isPdb ? 'pdb' : 'absent' };
}
