/**
 * Under the Itanium ABI, a class with a key function has its vtable and typeinfo only where that function is defined.
 * Code that users compile refers to them: an inline constructor to the vtable, a derived class to the typeinfo.
 */
import type { CppClass } from '../../model/cpp-interface.js';
import type { Declaration } from '../../model/declaration.js';
import { locationOf } from '../../model/finding.js';
import { isDynamic } from '../../model/library.js';
import { libraryLabel } from '../../model/phrases.js';
import { comparePaths } from '../../types/compare.js';
import type { Draft, Rule } from '../old-rule.js';
import { usualExportMacro } from './export-advice.js';
import { isConstructedInline, isDerivable } from './reach.js';
import type { Survey } from './survey.js';
import { familyOf, type Definition, type SymbolTable } from '../../symbols/symbol-table.js';

type Table = 'vtable' | 'typeinfo';

/** The library has the class's functions, and keeps its vtable or typeinfo to itself. */
export const hiddenTables: Rule<Survey> = {
  id: 'not-exported',
  check: (survey) => checkClasses(survey, 'hidden'),
};

/** The library has the class's functions, and no vtable or typeinfo at all. */
export const absentTables: Rule<Survey> = {
  id: 'missing-definition',
  check: (survey) => checkClasses(survey, 'absent'),
};

/** For the finding about a virtual function, if the class's vtable is missing with it. */
export function keyFunctionNote(declaration: Declaration, survey: Survey): string | undefined {
  const owner = survey.classOf(declaration);
  if (owner?.keyFunction !== declaration || survey.build.target.abi === 'msvc') return undefined;
  if (find('vtable', owner, survey.defined())) return undefined;
  return `It is the key function of ${owner.name}, so the vtable goes with it: users see "undefined reference to vtable for ${owner.name}".`;
}

function* checkClasses(survey: Survey, state: 'hidden' | 'absent'): Iterable<Draft> {
  const { target, libraries } = survey.build;
  if (target.abi === 'msvc') return;
  // A program makes its own typeinfo for a class from a DLL.
  const needed: Table[] = target.format === 'coff' && libraries.some(isDynamic) ? ['vtable'] : ['vtable', 'typeinfo'];
  for (const owner of survey.cpp.classes) {
    if (owner.isPrivate || !isOtherwiseUsable(owner, survey)) continue;
    const lacking = needed.filter((table) => !find(table, owner, survey.defined()));
    if (
      lacking.length === 0 ||
      survey.build.mayBeInBadMember(owner.name) ||
      survey.defined().mayHideAmongUndecodable(owner.path)
    )
      continue;
    if (lacking.every((table) => find(table, owner, survey.elsewhere()) ?? find(table, owner, survey.inBadMembers())))
      continue;

    const hidden = find(lacking[0]!, owner, survey.unreachable());
    const isCompiledWithoutRtti = !hidden && lacking[0] === 'typeinfo' && !hasAnyTypeinfo(survey);
    const isHidden = hidden !== undefined || (libraries.some(isDynamic) && !isCompiledWithoutRtti);
    if (isHidden !== (state === 'hidden')) continue;
    yield isHidden ? describeHidden(owner, lacking, hidden, survey) : describeAbsent(owner, lacking, survey);
  }
}

/** If a public key function is itself at fault, its finding says it all. */
function isOtherwiseUsable(owner: CppClass, survey: Survey): boolean {
  const { keyFunction } = owner;
  // One that is defined inline after its class leaves a copy of the tables with each user.
  if (keyFunction?.form !== 'declared') return false;
  return survey.matches.has(keyFunction) || (keyFunction.cpp?.access === 'private' && survey.definesAnyOf(owner));
}

/** The library that defines the class's members. */
function homeOf({ members }: CppClass, { matches }: Survey): string {
  const member = members.find((each) => each.form === 'declared' && matches.has(each))!;
  return libraryLabel(matches.get(member)![0]!.library);
}

function find(table: Table, { path }: CppClass, symbols: SymbolTable): Definition | undefined {
  return symbols
    .family(familyOf(path))
    .find(({ decoded }) => decoded.role === table && comparePaths(path, decoded.path) !== 'different');
}

function hasAnyTypeinfo({ defined, unreachable }: Survey): boolean {
  return defined().has('typeinfo') || unreachable().has('typeinfo');
}

function describeHidden(owner: CppClass, lacking: Table[], hidden: Definition | undefined, survey: Survey): Draft {
  const macro = usualExportMacro(survey);
  const label = homeOf(owner, survey);
  const placed = hidden?.symbols[0];
  return {
    severity: isNeeded(owner, lacking) ? 'error' : 'warning',
    name: owner.name,
    symbol: placed?.symbol.name,
    message: `${label} exports members of ${owner.name}, but not its ${lacking.join(' and ')}`,
    details: consequencesOf(lacking),
    help: `${macro ? `Mark the class itself ${macro}` : 'Give the class itself default visibility'}, and list its ${lacking.join(' and ')} in any version script.`,
    group: `classes have members that ${label} exports, but their ${lacking.join(' and ')} is not exported`,
    locations: placed ? [owner.place, locationOf(placed)] : [owner.place],
  };
}

function describeAbsent(owner: CppClass, lacking: Table[], survey: Survey): Draft {
  const label = homeOf(owner, survey);
  const common = { name: owner.name, locations: [owner.place] };
  const message = `${label} defines members of ${owner.name}, but not its ${lacking.join(' and ')}`;
  if (lacking[0] === 'vtable') {
    return {
      ...common,
      severity: isNeeded(owner, lacking) ? 'error' : 'warning',
      message,
      details: [
        `The vtable goes with the class's key function, ${owner.keyFunction!.cpp!.text}.`,
        ...consequencesOf(lacking),
      ],
      help: 'Define the key function, and rebuild the library with this header.',
    };
  }
  // Some libraries are meant for programs that do without RTTI too.
  return {
    ...common,
    severity: 'warning',
    message,
    details: ['It was compiled with -fno-rtti.', ...consequencesOf(lacking)],
    help: 'Compile the library with RTTI, or have its users compile with -fno-rtti too.',
    group: `classes have no typeinfo in ${label}`,
  };
}

function consequencesOf(lacking: Table[]): string[] {
  const consequences: Record<Table, string> = {
    vtable: 'Without the vtable, an inline or implicit constructor or destructor does not link.',
    typeinfo: 'Without the typeinfo, a derived class, dynamic_cast, typeid or catch does not link.',
  };
  return lacking.map((table) => consequences[table]);
}

function isNeeded(owner: CppClass, lacking: Table[]): boolean {
  return lacking.some((table) => (table === 'vtable' ? isConstructedInline(owner) : isDerivable(owner)));
}
