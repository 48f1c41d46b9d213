import { lazy } from '../../model/collections.js';
import { spellPath } from '../../types/spell.js';
import type { DecodedName } from '../../model/type.js';
import { IMPORT_PREFIX } from '../../names/decoration.js';
import { applyRules, type CheckContext, type CppAudit } from '../old-rule.js';
import { kindMismatch } from './kind-mismatch.js';
import { linkageMismatch } from './linkage-mismatch.js';
import { isCompilersCopy, isCopyOrMove } from './match.js';
import { missingDefinition } from './missing-definition.js';
import { notExported } from './not-exported.js';
import { signatureMismatch } from './signature-mismatch.js';
import { surveyBuild, type Survey } from './survey.js';
import { absentTables, hiddenTables } from './vtables.js';

const RULES = [
  missingDefinition,
  absentTables,
  notExported,
  hiddenTables,
  signatureMismatch,
  kindMismatch,
  linkageMismatch,
];

/** Namespaces of the C++ runtime, whose inline functions and templates end up in every library. */
const RUNTIME_NAMESPACES = new Set(['std', '__gnu_cxx', '__cxxabiv1', '__gnu_debug']);

/** Judges the declarations with C++ linkage, and those with C linkage that were defined without it. */
export function auditCpp(context: CheckContext): CppAudit {
  const survey = surveyBuild(context);
  const findings = applyRules(RULES, survey);
  const reported = new Set(findings.map(({ symbol }) => symbol));
  const classNames = lazy(() => new Set(survey.cpp.classes.map(({ name }) => name)));
  return {
    findings,
    matches: survey.matches,
    accountsFor(name) {
      // An import library has a variable only as its pointer.
      const symbol = context.build.definitions.has(name) ? name : IMPORT_PREFIX + name;
      if (survey.claimed.has(symbol) || reported.has(symbol)) return true;
      const decoded = survey.defined().decoded(symbol);
      if (!decoded) return false;
      const symbols = context.build.definitions.get(symbol)!;
      if (isGenerated(decoded) || isCompilersCopy({ decoded, symbols }) || isOfPrivateClass(decoded, survey))
        return true;
      return mayBeImplicit(decoded) && classNames().has(spellPath(decoded.path.slice(0, -1)));
    },
  };
}

function isGenerated({ role, isInstantiation, isLocal, path }: DecodedName): boolean {
  return (
    (role !== 'function' && role !== 'variable') || isInstantiation || isLocal || RUNTIME_NAMESPACES.has(path[0]!.name)
  );
}

function isOfPrivateClass({ path }: DecodedName, { cpp }: Survey): boolean {
  return path.some((_, index) => index > 1 && cpp.privateClasses.has(spellPath(path.slice(0, index))));
}

/** A DLL exports even the members that the compiler declares for a class. */
function mayBeImplicit(decoded: DecodedName): boolean {
  const { name } = decoded.path.at(-1)!;
  const isDefaultConstructor = name === decoded.path.at(-2)?.name && decoded.signature?.parameters.length === 0;
  return isDefaultConstructor || name.startsWith('~') || isCopyOrMove(decoded);
}
