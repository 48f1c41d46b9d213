/** Holds a build's symbols against the C++ declarations, and finds the cause wherever a promise is not kept. */
import { groupBy, lazy } from '../../model/collections.js';
import type { CppClass, CppInterface } from '../../model/cpp-interface.js';
import type { Declaration } from '../../model/declaration.js';
import type { PlacedSymbol } from '../../model/library.js';
import type { CppDeclaration } from '../../match/compare-entity.js';
import { isBuiltWithLibcxx, usesOldStrings } from '../../names/string-abi.js';
import type { CheckContext } from '../old-rule.js';
import { diagnoseBroken } from './diagnose-broken.js';
import { diagnoseKept } from './diagnose-kept.js';
import type { Fault } from './fault.js';
import { hasCppLinkage, matchFamily } from './match.js';
import { definitionsOf, plainSpellingOf } from './plain-symbols.js';
import { familyOf, symbolsOf, SymbolTable, type Definition } from '../../symbols/symbol-table.js';

const NO_CPP: CppInterface = {
  classes: [],
  privateClasses: new Set(),
  isUsedInline: () => false,
  reread: (declaration) => declaration,
};

/** What the C++ rules judge. Each table of symbols is decoded only if something asks for it. */
export interface Survey extends CheckContext {
  cpp: CppInterface;
  declarations: CppDeclaration[];
  defined(): SymbolTable;
  unreachable(): SymbolTable;
  referenced(): SymbolTable;
  elsewhere(): SymbolTable;
  inBadMembers(): SymbolTable;
  usesOldStrings(): boolean;
  classOf(member: Declaration): CppClass | undefined;
  /** Whether any promise of the class is kept. */
  definesAnyOf(owner: CppClass): boolean;
  /** The declaration with C linkage of this name. */
  cDeclaration(name: string): Declaration | undefined;
  matches: Map<Declaration, PlacedSymbol[]>;
  /** The symbols that some declaration answers for, rightly or wrongly. */
  claimed: Set<string>;
  faults: Fault[];
}

export function surveyBuild(context: CheckContext): Survey {
  const survey = emptySurvey(context);
  const families = groupBy(survey.declarations, ({ cpp }) => familyOf(cpp.path));
  families.forEach((declarations, name) => surveyFamily(name, declarations, survey));
  return survey;
}

function surveyFamily(name: string, declarations: CppDeclaration[], survey: Survey): void {
  const keep = (declaration: CppDeclaration, symbols: PlacedSymbol[]): void => {
    symbols.forEach(({ symbol }) => survey.claimed.add(symbol.name));
    const fault = declaration.form === 'declared' ? diagnoseKept(declaration, symbols, survey) : undefined;
    if (fault) survey.faults.push(fault);
    else survey.matches.set(declaration, symbols);
  };
  const mangled = declarations.filter((declaration) => {
    const spelling = plainSpellingOf(declaration, survey.build.target);
    const symbols = spelling === undefined ? [] : definitionsOf(spelling, survey.build);
    if (symbols.length > 0) keep(declaration, symbols);
    return symbols.length === 0;
  });

  const definitions = survey.defined().family(name);
  const reread = (declaration: Declaration): Declaration =>
    hasOtherStandardLibrary(definitions, survey) ? declaration : survey.cpp.reread(declaration);
  const match = matchFamily(mangled, definitions, reread);
  match.kept.forEach((found, declaration) => keep(declaration, symbolsOf(found)));
  for (const fault of diagnoseBroken(name, match, survey)) {
    survey.faults.push(fault);
    for (const { symbol } of fault.symbols) survey.claimed.add(symbol.name);
  }
}

/** What libstdc++'s headers say of a type such as `std::chrono::seconds` does not hold for libc++. */
function hasOtherStandardLibrary(definitions: readonly Definition[], { headers }: Survey): boolean {
  return (
    headers.findMacro('__GLIBCXX__') !== undefined &&
    definitions.some(({ symbols }) => isBuiltWithLibcxx(symbols[0]!.symbol.name))
  );
}

function emptySurvey(context: CheckContext): Survey {
  const { headers, build } = context;
  const { target, libraries } = build;
  const cpp = headers.cpp ?? NO_CPP;
  const classes = lazy(() => new Map(cpp.classes.flatMap((each) => each.members.map((member) => [member, each]))));
  const cDeclarations = lazy(
    () => new Map(headers.declarations.filter(({ linkage }) => linkage === 'c').map((each) => [each.name, each])),
  );
  const matches = new Map<Declaration, PlacedSymbol[]>();
  const classesWithDefinitions = lazy(
    () => new Set([...matches.keys()].filter(({ form }) => form === 'declared').map((member) => classes().get(member))),
  );
  const badNames = (): string[] => libraries.flatMap(({ faults }) => faults.flatMap(({ names }) => names));
  return {
    ...context,
    cpp,
    declarations: headers.declarations.filter(hasCppLinkage),
    defined: lazy(() => new SymbolTable(build.definitions, target)),
    unreachable: lazy(() => SymbolTable.of(libraries, target, 'unreachable')),
    referenced: lazy(() => new SymbolTable(build.references, target)),
    elsewhere: lazy(() => SymbolTable.of(context.dependencies(), target, 'linkable')),
    inBadMembers: lazy(() => new SymbolTable(new Map(badNames().map((name) => [name, []])), target)),
    usesOldStrings: lazy(() => usesOldStrings(build.references.keys()) || usesOldStrings(build.definitions.keys())),
    classOf: (member) => classes().get(member),
    cDeclaration: (name) => cDeclarations().get(name),
    definesAnyOf: (owner) => classesWithDefinitions().has(owner),
    matches,
    claimed: new Set(),
    faults: [],
  };
}
