import { namesInSkippedBranches } from '../../../match/header-text.js';
import { ownNameOf } from '../../../model/declaration.js';
import { implementationMacrosIn, withoutImplementation } from '../../../symbols/causes/single-file.js';
import type { ClueFinder } from './clue.js';

/** The header holds the definition too, in a branch that one source file is meant to turn on. */
export const underImplementationMacro: ClueFinder = ({ declaration }, { headers }) => {
  const branch = namesInSkippedBranches(headers.files).get(ownNameOf(declaration));
  const [macro] = branch ? implementationMacrosIn(branch) : [];
  if (macro === undefined) return undefined;
  const { found, help } = withoutImplementation(macro);
  return { details: [`${found}.`], help, group: `names are defined only under ${macro}` };
};
