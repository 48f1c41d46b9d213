import { groupBy, lazy } from '../../model/collections.js';
import { spellPath } from '../../types/spell.js';
import type { NamePart } from '../../model/type.js';
import { nearestSpelling } from '../../model/spelling.js';
import type { CppDeclaration } from '../../match/compare-entity.js';
import { compareSignatures } from '../../types/compare.js';
import { isCompilersCopy } from './match.js';
import type { Survey } from './survey.js';
import type { Definition } from '../../symbols/symbol-table.js';

/** So many faults are no slips of the pen, and each search takes a pass over a scope. */
const MOST_FAULTS_TO_SPELL_CHECK = 500;

/** Finds a definition that no declaration claims: of the same name in another scope, or nearly that name in this one. */
export function lookalikeFinder(survey: Survey): (declaration: CppDeclaration) => Definition | undefined {
  const strays = lazy(() =>
    survey
      .defined()
      .entities()
      .filter((each) => !isCompilersCopy(each) && !survey.claimed.has(each.symbols[0]!.symbol.name)),
  );
  const nameOf = ({ decoded }: Definition): string => decoded.path.at(-1)!.name;
  const byName = lazy(() => groupBy(strays(), nameOf));
  const byScope = lazy(() => groupBy(strays(), ({ decoded }) => spellPath(decoded.path.slice(0, -1))));

  return ({ cpp: { path, signature } }) => {
    const { name } = path.at(-1)!;
    const fits = ({ decoded }: Definition): boolean =>
      signature && decoded.signature
        ? compareSignatures({ ...signature, isConst: decoded.signature.isConst }, decoded.signature) === 'same'
        : signature === decoded.signature;
    const misplaced = byName()
      .get(name)
      ?.find((each) => fits(each) && isScopeSlip(path, each.decoded.path));
    if (misplaced || /^(~|operator\b)/.test(name) || survey.faults.length > MOST_FAULTS_TO_SPELL_CHECK)
      return misplaced;
    const siblings =
      byScope()
        .get(spellPath(path.slice(0, -1)))
        ?.filter(fits) ?? [];
    const nearest = nearestSpelling(name, siblings.map(nameOf));
    return siblings.find((each) => nameOf(each) === nearest);
  };
}

/** Whether the definition forgot or added a scope, or is in another version's inline namespace. */
function isScopeSlip(declared: readonly NamePart[], defined: readonly NamePart[]): boolean {
  const [shorter, longer] = [declared, defined].sort((a, b) => a.length - b.length) as [NamePart[], NamePart[]];
  const unversioned = ({ name }: NamePart): string => name.replace(/\d+/g, '');
  const names = new Set(longer.map(unversioned));
  return shorter.every((part) => names.has(unversioned(part)));
}
