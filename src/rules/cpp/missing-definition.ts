import { isDynamic } from '../../model/library.js';
import { memberLabel } from '../../model/phrases.js';
import type { CppDeclaration } from '../../match/compare-entity.js';
import { familiarName } from '../../types/familiar.js';
import type { Draft, Rule } from '../old-rule.js';
import { draftOf } from './draft.js';
import { missingExportMacro, whatToMark } from './export-advice.js';
import { faultsOf, type Fault } from './fault.js';
import { lookalikeFinder } from './lookalikes.js';
import { isCopyOrMove } from './match.js';
import { isNeededByUsers } from './reach.js';
import type { Survey } from './survey.js';
import type { Definition } from '../../symbols/symbol-table.js';
import { keyFunctionNote } from './vtables.js';

/** Declared, and defined nowhere. */
export const missingDefinition: Rule<Survey> = {
  id: 'missing-definition',
  *check(survey) {
    const findLookalike = lookalikeFinder(survey);
    for (const fault of faultsOf(survey.faults, 'absent')) {
      const { declaration } = fault;
      if (isHarmless(declaration, survey)) continue;
      yield declaration.cpp.hasValue
        ? constantWithoutStorage(fault, survey)
        : absent(fault, findLookalike(declaration), survey);
    }
  },
};

function isHarmless(declaration: CppDeclaration, survey: Survey): boolean {
  const { build } = survey;
  const { cpp, isWeak } = declaration;
  if (isWeak || isDeclaredToForbid(declaration)) return true;
  // Microsoft's ABI takes the value in the class as a definition.
  if (cpp.hasValue) return cpp.access === 'private' || build.target.abi === 'msvc';
  // A shared library does well to hide its private members, and once it is stripped they look undefined.
  return cpp.access === 'private' && build.libraries.some(isDynamic) && !isNeededByUsers(declaration, survey);
}

/** Before `= delete`, a class forbade copying, default construction or `new` by declaring it and never defining it. */
function isDeclaredToForbid({ cpp }: CppDeclaration): boolean {
  if (cpp.access === 'protected') return isCopyOrMove(cpp) && cpp.signature!.parameters[0]!.kind !== 'rvalue-reference';
  if (cpp.access !== 'private' || !cpp.signature || cpp.memberKind === 'virtual') return false;
  const { name } = cpp.path.at(-1)!;
  const isDefaultConstructor = name === cpp.path.at(-2)?.name && cpp.signature.parameters.length === 0;
  return isCopyOrMove(cpp) || isDefaultConstructor || /^(~|operator\b)/.test(name);
}

function constantWithoutStorage(fault: Fault, { build }: Survey): Draft {
  return draftOf(fault, {
    message: `${fault.declaration.name} has a value in its class, but no definition in ${build.label}`,
    details: ['Reading its value links. Binding a reference to it, as std::min does, or taking its address does not.'],
    help: 'Make it constexpr (C++17), or define it in a source file.',
    group: `constants have a value in their class, but no definition in ${build.label}`,
  });
}

function absent(fault: Fault & { cause: 'absent' }, lookalike: Definition | undefined, survey: Survey): Draft {
  const { declaration, symbols } = fault;
  const { cpp, conditions } = declaration;
  const { label, libraries } = survey.build;
  const macro = libraries.some(isDynamic) ? missingExportMacro(declaration, survey) : undefined;
  const details = [
    keyFunctionNote(declaration, survey),
    cpp.isPure && 'A pure virtual destructor needs a definition, because the destructors of derived classes call it.',
    fault.isOutnumbered &&
      'There are fewer symbols than overloads. Not all their types are known, and this one fits worst.',
    cpp.access === 'private' && 'It is private, so only the class itself and its friends can use it.',
    lookalike &&
      `${memberLabel(lookalike.symbols[0]!)} defines ${familiarName(lookalike.decoded)}, which is declared nowhere.`,
    symbols[0] && `${memberLabel(symbols[0])} uses it too.`,
    conditions.length > 0 && `It is declared under ${conditions.map(({ text }) => text).join(', ')}.`,
    macro && `It lacks the ${macro} that other declarations have, and a stripped library does not show what it hides.`,
  ].filter((detail) => typeof detail === 'string');
  const help = lookalike
    ? 'Give the declaration and the definition the same name and scope.'
    : `Define it${macro ? `, add ${macro} to ${whatToMark(declaration)},` : ''} or remove the declaration.`;
  const message = `${cpp.text} is declared, but ${label} ${label.includes(' and ') ? 'do' : 'does'} not define it`;
  return draftOf(fault, { message, details, help, group: groupOf(declaration, survey) });
}

function groupOf(declaration: CppDeclaration, survey: Survey): string | undefined {
  const { label } = survey.build;
  if (declaration.cpp.access === 'private') return `private members are declared, but not defined in ${label}`;
  if (declaration.cpp.isInPrivateClass) return `members of private classes are declared, but not defined in ${label}`;
  const owner = survey.classOf(declaration);
  const isAllMissing = owner && !survey.definesAnyOf(owner);
  return isAllMissing ? `members of ${owner.name} are declared, and none is defined in ${label}` : undefined;
}
