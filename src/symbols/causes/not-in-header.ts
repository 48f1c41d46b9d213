/** What users expect a header to define, and it does not: the body of a template, or the storage of a static member. */
import { unique } from '../../model/collections.js';
import { listOf, membersOf } from '../../model/phrases.js';
import { isOfRuntime } from '../../names/identity.js';
import { comparePaths } from '../../types/compare.js';
import { familiarName } from '../../types/familiar.js';
import type { NamePart } from '../../model/type.js';
import { isEntity, overloadSetOf, symbolsOf } from '../decoded-symbols.js';
import type { CauseFinder } from './wanted.js';

export const notInstantiated: CauseFinder = ({ cpp, declaration }, index) => {
  const instance = cpp && instanceOf(cpp.path);
  if (!instance || declaration || isOfRuntime(cpp)) return undefined;
  const all = index.defined().named(overloadSetOf(cpp.path)).filter(isEntity);
  const others = all.filter(({ decoded }) => comparePaths(cpp.path, decoded.path) === 'different');
  const instances = unique(others.flatMap(({ decoded }) => instanceOf(decoded.path) ?? []));
  const help = `Move the template's body into its header, or instantiate ${instance} explicitly where the body is.`;
  return {
    id: 'not-instantiated',
    category: 'hint',
    symbols: symbolsOf(others),
    found:
      others.length > 0
        ? `${membersOf(symbolsOf(others))} instantiates the template only as ${listOf(instances)}`
        : 'It is an instance of a template whose body its user did not see, or was told by extern template to leave alone',
    help: others.length > 0 ? help : `${help.slice(0, -1)}, or link the library that does.`,
    group: `members of ${instance} are needed, and nothing instantiates them`,
  };
};

/** The name as far as its last template arguments. */
function instanceOf(path: readonly NamePart[]): string | undefined {
  const length = path.findLastIndex(({ templateArguments }) => templateArguments) + 1;
  return length > 0 ? familiarName({ path: path.slice(0, length) }) : undefined;
}

/** An Itanium symbol does not tell a class from a namespace. */
export const memberWithoutStorage: CauseFinder = ({ name, cpp, declaration }, index) => {
  if (cpp?.role !== 'variable' || declaration || cpp.path.length < 2) return undefined;
  if (!index.defined().hasScope(overloadSetOf(cpp.path.slice(0, -1)))) return undefined;
  return {
    id: 'member-storage',
    category: 'hint',
    symbols: [],
    found:
      'If it is a static data member, its class only declares it. Before C++17 that holds even for a constexpr one, once a reference is bound to it',
    help: `Define ${name} in one source file; from C++17 on, it is enough to declare it inline or constexpr.`,
  };
};
