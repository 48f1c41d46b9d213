/** Why declarations have no symbol of their name and signature. The first cause that fits is the one told. */
import { isDeepStrictEqual } from 'node:util';
import { ANONYMOUS_NAMESPACE, spellType, unqualified } from '../../types/spell.js';
import type { Type, DecodedName } from '../../model/type.js';
import type { Target } from '../../model/target.js';
import { symbolOf } from '../../names/decoration.js';
import { compareEntity, differencesOf, type CppDeclaration } from '../../match/compare-entity.js';
import { nearestPairs, pairOverloads } from '../../match/pair-overloads.js';
import type { Cause, Fault } from './fault.js';
import type { FamilyMatch } from './match.js';
import { definitionsOf, plainSpellingOf } from './plain-symbols.js';
import type { Survey } from './survey.js';
import { familyOf, isEntity, type Definition } from '../../symbols/symbol-table.js';

export function diagnoseBroken(family: string, { broken, strays, outnumbered }: FamilyMatch, survey: Survey): Fault[] {
  if (broken.size === 0) return [];
  const open = new Map(broken);
  const faults: Fault[] = [];
  /** Takes out the declarations that have one of these definitions. */
  const settle = (definitions: readonly Definition[], cause?: Cause): void => {
    const candidates = definitions
      .filter(isEntity)
      .filter(({ symbols }) => !symbols.some(({ symbol }) => survey.claimed.has(symbol.name)));
    const pairs = pairOverloads([...open.keys()], candidates, (each, { decoded }) =>
      compareEntity(open.get(each)!, decoded),
    );
    for (const [declaration, { symbols }] of pairs) {
      open.delete(declaration);
      if (cause) faults.push({ ...cause, declaration, symbols });
    }
  };

  settle(survey.inBadMembers().family(family));
  settle(unreachableDefinitions(family, survey), { cause: 'unreachable' });
  if (open.size > 0) settle(survey.elsewhere().family(family));
  for (const declaration of open.keys()) {
    const isAccountedFor = isExcused(declaration, survey) || inheritsCLinkage(declaration, survey);
    const fault = isAccountedFor ? undefined : diagnoseByPlainName(declaration, survey);
    if (fault) faults.push(fault);
    if (fault || isAccountedFor) open.delete(declaration);
  }
  for (const fault of nearestStrays(open, strays)) {
    open.delete(fault.declaration);
    faults.push(fault);
  }
  settle(survey.referenced().family(family), { cause: 'absent' });
  for (const declaration of open.keys()) {
    faults.push({ cause: 'absent', declaration, symbols: [], isOutnumbered: outnumbered.includes(declaration) });
  }
  return faults;
}

/** A definition that has strayed into an anonymous namespace is as local as a static one. */
function unreachableDefinitions(family: string, survey: Survey): Definition[] {
  const names = family.split('::');
  const anonymous = [...names.slice(0, -1), ANONYMOUS_NAMESPACE, names.at(-1)].join('::');
  const asIfOutside = survey
    .unreachable()
    .family(anonymous)
    .map(({ decoded, symbols }) => ({ symbols, decoded: { ...decoded, path: decoded.path.toSpliced(-2, 1) } }));
  return [...survey.unreachable().family(family), ...asIfOutside];
}

/** Whether its symbol may exist where it cannot be seen, or is the C++ runtime's to define. */
function isExcused(declaration: CppDeclaration, survey: Survey): boolean {
  const { path, isSpecialization } = declaration.cpp;
  if (path.length === 1 && /^operator (new|delete)/.test(path[0]!.name) && isStandardAllocator(declaration))
    return true;
  const spelling = plainSpellingOf(declaration, survey.build.target);
  if (spelling !== undefined && survey.providerOf(spelling) !== undefined) return true;
  return (
    survey.build.mayBeInBadMember(spelling ?? familyOf(path)) ||
    survey.defined().mayHideAmongUndecodable(path, isSpecialization)
  );
}

function isStandardAllocator({ cpp }: CppDeclaration): boolean {
  return cpp
    .signature!.parameters.slice(1)
    .every((type) => /^(const )?std::|^void \*$|^unsigned (int|long)/.test(spellType(type)));
}

/** A declaration that repeats one of another library's `extern "C"` block has C linkage without saying so. */
function inheritsCLinkage(declaration: CppDeclaration, survey: Survey): boolean {
  const spelling = cSpellingOf(declaration, survey.build.target);
  if (spelling === undefined || (!survey.build.definitions.has(spelling) && !survey.providerOf(spelling))) return false;
  const isInherited = survey.cpp.reread(declaration).linkage === 'c';
  if (isInherited) survey.claimed.add(spelling);
  return isInherited;
}

function cSpellingOf(declaration: CppDeclaration, target: Target): string | undefined {
  const { cpp } = declaration;
  return cpp.access ? undefined : symbolOf({ ...declaration, name: cpp.path.at(-1)!.name }, target);
}

function diagnoseByPlainName(declaration: CppDeclaration, survey: Survey): Fault | undefined {
  const { build } = survey;
  const plain = plainSpellingOf(declaration, build.target);
  const hidden = plain === undefined ? [] : build.unreachable(plain);
  if (hidden.length > 0) return { cause: 'unreachable', declaration, symbols: hidden };

  const spelling = cSpellingOf(declaration, build.target);
  const symbols = spelling === undefined ? [] : definitionsOf(spelling, build);
  // The symbol may be that of an overload, or of a namesake, that does have C linkage.
  const rival = survey.cDeclaration(declaration.cpp.path.at(-1)!.name);
  const isTaken = rival !== undefined && !isDeepStrictEqual(rival.place, declaration.place);
  const isOtherKind = symbols[0]?.symbol.kind === (declaration.kind === 'function' ? 'data' : 'function');
  if (symbols.length === 0 || isTaken) return undefined;
  if (!isOtherKind) return { cause: 'c-linkage', declaration, symbols };
  const defined = declaration.kind === 'function' ? 'variable' : 'function';
  return declaration.cpp.path.length === 1 ? { cause: 'kind', defined, declaration, symbols } : undefined;
}

/** Gives each stray definition to the declaration that it is most like. */
function nearestStrays(open: Map<CppDeclaration, CppDeclaration>, strays: readonly Definition[]): Fault[] {
  const candidates = [...open].flatMap(([declaration, reading]) =>
    reading.cpp.isSpecialization
      ? []
      : strays.map((definition) => ({ declaration, definition, ...contrast(reading, definition.decoded) })),
  );
  return nearestPairs(candidates).map(({ declaration, definition, cause }) => ({
    ...cause,
    declaration,
    symbols: definition.symbols,
  }));
}

function contrast(declaration: CppDeclaration, decoded: DecodedName): { cause: Cause; distance: number } {
  const [declared, defined] = [declaration.cpp.signature, decoded.signature];
  if (!declared !== !defined)
    return { cause: { cause: 'kind', defined: defined ? 'function' : 'variable' }, distance: 0 };
  const differences = differencesOf(declaration, decoded);
  // `Node *` is nearer to `const Node &` than to `int`.
  const definedCores = (defined?.parameters ?? []).map(coreOf);
  const strangers = (declared?.parameters ?? []).filter((type) => !definedCores.includes(coreOf(type))).length;
  const surplus = Math.abs((declared?.parameters.length ?? 0) - definedCores.length);
  return { cause: { cause: 'signature', decoded, differences }, distance: differences.length + strangers + surplus };
}

function coreOf(type: Type): string {
  const bare = unqualified(type);
  return 'to' in bare ? coreOf(bare.to) : bare.kind === 'named' ? bare.path.at(-1)!.name : spellType(bare);
}
