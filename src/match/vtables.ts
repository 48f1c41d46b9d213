/**
 * Under the Itanium ABI, a class with a key function has its vtable and typeinfo only where that function is defined.
 * Code that users compile refers to them: an inline constructor to the vtable, a derived class to the typeinfo.
 */
import { memoize } from '../model/collections.js';
import type { CppClass, Declaration } from '../model/declaration.js';
import { isDynamic, type PlacedSymbol } from '../model/library.js';
import type { ClassTable, MissingTables } from '../model/match.js';
import { libraryLabel } from '../model/phrases.js';
import { type DecodedSymbol, type DecodedSymbols, overloadSetOf } from '../symbols/decoded-symbols.js';
import { comparePaths } from '../types/compare.js';
import { isSatisfied, type Matching } from './matching.js';
import { isConstructedInline, isDerivable } from './needed.js';

export const missingTablesOf = memoize((matching: Matching): MissingTables[] =>
  matching.build.target.abi === 'msvc'
    ? []
    : (matching.headers.cpp?.classes.flatMap((owner) => missingTablesOfClass(owner, matching) ?? []) ?? []),
);

/** The class whose vtable is missing because this function is. */
export function classLostWith(declaration: Declaration, { classOf, build, index }: Matching): CppClass | undefined {
  const owner = classOf(declaration);
  if (owner?.keyFunction !== declaration || build.target.abi === 'msvc') return undefined;
  return findTable('vtable', owner, index.defined()) ? undefined : owner;
}

/** A definition of one of the class's members that needs a symbol. */
export function definedMemberOf({ members }: CppClass, { matches }: Matching): PlacedSymbol | undefined {
  const member = members.find((each) => each.form === 'declared' && isSatisfied(matches.get(each)));
  return member && matches.get(member)!.symbols[0];
}

function missingTablesOfClass(owner: CppClass, matching: Matching): MissingTables | undefined {
  const { build, index, matches } = matching;
  const { keyFunction } = owner;
  // A key function that is defined inline after its class leaves a copy of the tables with each user.
  if (owner.isPrivate || keyFunction?.form !== 'declared') return undefined;
  // If a public key function is itself at fault, its finding says it all.
  if (!isSatisfied(matches.get(keyFunction)) && keyFunction.cpp?.access !== 'private') return undefined;

  const isShared = build.libraries.some(isDynamic);
  // A program makes its own typeinfo for a class from a DLL.
  const needed: ClassTable[] = build.target.format === 'coff' && isShared ? ['vtable'] : ['vtable', 'typeinfo'];
  const tables = needed.filter((table) => !findTable(table, owner, index.defined()));
  const member = tables.length > 0 && definedMemberOf(owner, matching);
  if (!member || mayBeElsewhere(tables, owner, matching)) return undefined;

  const hidden = findTable(tables[0]!, owner, index.unreachable());
  const lacksRtti =
    tables[0] === 'typeinfo' && !index.defined().has('typeinfo') && !index.unreachable().has('typeinfo');
  return {
    owner,
    tables,
    library: libraryLabel(member.library),
    isHidden: hidden !== undefined || (isShared && !lacksRtti),
    symbol: hidden?.symbols[0],
    isNeeded: tables.some((table) => (table === 'vtable' ? isConstructedInline(owner) : isDerivable(owner))),
  };
}

function mayBeElsewhere(tables: ClassTable[], owner: CppClass, matching: Matching): boolean {
  const { build, index, provided, inBadMembers } = matching;
  if (build.mayBeInBadMember(owner.name) || index.defined().mayHideAmongUndecodable(owner.path)) return true;
  return tables.every((table) => findTable(table, owner, provided()) ?? findTable(table, owner, inBadMembers()));
}

function findTable(table: ClassTable, { path }: CppClass, symbols: DecodedSymbols): DecodedSymbol | undefined {
  return symbols
    .named(overloadSetOf(path))
    .find(({ decoded }) => decoded.role === table && comparePaths(path, decoded.path) !== 'different');
}
