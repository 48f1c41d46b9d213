/** The instances of class templates that users cannot make for themselves, and so need from the library. */
import { groupBy, memoize } from '../model/collections.js';
import type { TemplateInstance } from '../model/declaration.js';
import type { TemplateMember } from '../model/inline-code.js';
import type { PlacedSymbol } from '../model/library.js';
import type { NamePart, Type } from '../model/type.js';
import { type DecodedSymbol, type DecodedSymbols, overloadSetOf } from '../symbols/decoded-symbols.js';
import { comparePaths, compareTypes } from '../types/compare.js';
import { familiarName } from '../types/familiar.js';
import { isFullyKnown, typesInPath } from '../types/parts.js';
import { usualExportMacro } from './export-macro.js';
import { markersBefore } from './export-markers.js';
import { internalSignOf } from './internal-names.js';
import type { Matching } from './matching.js';

export interface MissingInstance {
  instance: TemplateInstance;
  name: string;
  /** A member that the library defines and keeps to itself. */
  hidden?: PlacedSymbol;
  /** The instances of that template which the library does have. */
  others: string[];
  /** What shows it to be internal, if it also lacks the library's export macro. */
  internalSign?: string;
}

export interface MissingMember {
  instance: TemplateInstance;
  name: string;
  member: TemplateMember;
}

/** Those that `extern template` names, and of which the build has nothing. */
export const missingInstancesOf = memoize((matching: Matching): MissingInstance[] => {
  const { index, build } = matching;
  return distinctInstancesOf(matching).flatMap(([name, instance]) => {
    const { path, isExtern } = instance;
    if (!isExtern) return [];
    // Microsoft's compiler still instantiates the members that are defined in the class.
    const needsSymbol = ({ body }: TemplateMember): boolean => body !== 'in-class' || build.target.abi !== 'msvc';
    const members = membersOf(path, matching)?.filter(needsSymbol);
    const symbolsIn = (symbols: DecodedSymbols): DecodedSymbol[] =>
      members ? symbolsOfInstance(path, symbols.within(overloadSetOf(path))) : symbolsOfForeign(path, symbols);
    if (members?.length === 0 || mayExist(symbolsIn, path, matching)) return [];
    const others = groupBy(index.defined().within(overloadSetOf(path)), ({ decoded }) =>
      familiarName({ path: decoded.path.slice(0, -1) }),
    );
    return {
      instance,
      name,
      hidden: symbolsIn(index.unreachable())[0]?.symbols[0],
      others: [...others.keys()],
      internalSign: signOfUnmarked(instance, matching),
    };
  });
});

/** The public members with no body in any header, of the instances that the API names, which the build lacks. */
export function missingMembersOf(matching: Matching): MissingMember[] {
  const { headers } = matching;
  const absent = new Set(missingInstancesOf(matching).map(({ name }) => name));
  return distinctInstancesOf(matching).flatMap(([name, instance]) => {
    const { path, place } = instance;
    const members = absent.has(name) ? [] : (membersOf(path, matching) ?? []);
    const open = members.filter(({ isPublic, body }) => isPublic && body === 'none');
    if (open.length === 0 || !typesInPath(path).every(isFullyKnown)) return [];
    if (
      internalSignOf(
        instance.scope.map((part) => part.name),
        '',
        place.file,
        headers,
      )
    )
      return [];
    return [...groupBy(open, (member) => member.name).values()].flatMap(([member]) => {
      const overloadSet = `${overloadSetOf(path)}::${member!.name}`;
      const symbolsIn = (symbols: DecodedSymbols): DecodedSymbol[] =>
        symbolsOfInstance(path, symbols.named(overloadSet));
      const isProbe = headers.code!.filesProbing(member!.name).includes(member!.place().file);
      return isProbe || mayExist(symbolsIn, path, matching) ? [] : { instance, name, member: member! };
    });
  });
}

/** Each at its `extern template` if it has one. */
const distinctInstancesOf = memoize(({ headers }: Matching): [string, TemplateInstance][] =>
  Array.from(groupBy(headers.cpp?.instances ?? [], familiarName), ([name, all]) => [
    name,
    all.find(({ isExtern }) => isExtern) ?? all[0]!,
  ]),
);

function signOfUnmarked({ path, place }: TemplateInstance, matching: Matching): string | undefined {
  const { headers } = matching;
  const names = path.map(({ name }) => name);
  const sign = internalSignOf(names.slice(0, -1), names.at(-1)!, place.file, headers);
  return sign && markersBefore(place, headers).length === 0 && usualExportMacro(place.file, matching)
    ? sign
    : undefined;
}

function membersOf(path: readonly NamePart[], { headers }: Matching): TemplateMember[] | undefined {
  return headers.code?.membersOfTemplate(path.map(({ name }) => name));
}

function symbolsOfInstance(path: readonly NamePart[], members: readonly DecodedSymbol[]): DecodedSymbol[] {
  return members.filter(({ decoded }) => comparePaths(path, decoded.path.slice(0, -1)) !== 'different');
}

/** Of another library's template, neither the inline namespaces nor the default arguments are known. */
function symbolsOfForeign(path: NamePart[], symbols: DecodedSymbols): DecodedSymbol[] {
  const written: Type = { kind: 'named', path, isUnresolved: true };
  return [...symbols.names()]
    .filter((name) => `::${name}`.includes(`::${path.at(-1)!.name}::`))
    .flatMap((name) => symbols.named(name))
    .filter(({ decoded }) => compareTypes(written, { kind: 'named', path: decoded.path.slice(0, -1) }) !== 'different');
}

function mayExist(
  symbolsIn: (symbols: DecodedSymbols) => DecodedSymbol[],
  path: readonly NamePart[],
  { index, build, provided, inBadMembers }: Matching,
): boolean {
  return (
    [index.defined, inBadMembers, provided].some((symbols) => symbolsIn(symbols()).length > 0) ||
    build.mayBeInBadMember(overloadSetOf(path)) ||
    index.defined().mayHideAmongUndecodable(path, true)
  );
}
