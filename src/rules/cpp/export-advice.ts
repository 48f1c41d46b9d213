/** What the headers' own export macro has to do with a symbol that a shared library lacks. */
import { groupBy } from '../../model/collections.js';
import type { CppDeclaration } from '../../match/compare-entity.js';
import type { Survey } from './survey.js';

const usualMacros = new WeakMap<Survey, string | undefined>();

/** The macro that most of the exported declarations are marked with. */
export function usualExportMacro(survey: Survey): string | undefined {
  if (!usualMacros.has(survey)) {
    const marked = survey.headers.declarations.filter(
      ({ exportMacro, visibility }) => exportMacro && visibility !== 'hidden',
    );
    const byMacro = [...groupBy(marked, ({ exportMacro }) => exportMacro)];
    usualMacros.set(survey, byMacro.sort(([, a], [, b]) => b.length - a.length)[0]?.[0]);
  }
  return usualMacros.get(survey);
}

/** The macro that this declaration lacks and others have. */
export function missingExportMacro(declaration: CppDeclaration, survey: Survey): string | undefined {
  return (declaration.visibility ?? declaration.dllStorage) ? undefined : usualExportMacro(survey);
}

export function whatToMark({ cpp }: CppDeclaration): string {
  return cpp.access ? 'the declaration or its class' : 'the declaration';
}
