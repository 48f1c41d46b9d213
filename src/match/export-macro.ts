/** The macro, such as K_API, that a library's exported declarations carry. */
import { groupBy, memoize, unique } from '../model/collections.js';
import type { Declaration, SourcePlace } from '../model/declaration.js';
import { lineReaderOf } from '../model/source-lines.js';
import type { Matching } from './matching.js';

export interface UsualMacro {
  name: string;
  /** How many working declarations carry it. */
  count: number;
  /** Whether those are in the same header, or only elsewhere in the library. */
  isInSameHeader: boolean;
}

/** Of the working declarations, the share that must carry a macro for it to count as the export macro. */
const MARKED_SHARE = 0.8;

/** The export macro that a declaration lacks, and that its neighbours have. */
export function lackingExportMacro(declaration: Declaration, matching: Matching): UsualMacro | undefined {
  const isMarked = declaration.visibility ?? declaration.dllStorage ?? macrosOn(declaration, matching)[0];
  return isMarked ? undefined : usualExportMacro(declaration.place.file, matching);
}

export function usualExportMacro(file: string, matching: Matching): UsualMacro | undefined {
  const { all, byHeader, usualAmong } = workingDeclarationsOf(matching);
  const neighbours = byHeader.get(file);
  const usual = usualAmong(neighbours ?? all);
  return usual && { ...usual, isInSameHeader: neighbours !== undefined };
}

/** What an export macro can be added to. */
export function markableOf({ cpp }: Declaration): string {
  return cpp?.access ? 'the declaration or its class' : 'the declaration';
}

const workingDeclarationsOf = memoize((matching: Matching) => {
  const all = [...matching.matches.values()]
    .filter(({ state, declaration }) => state === 'defined' && declaration.form !== 'self-contained')
    .map(({ declaration }) => declaration);
  const usualAmong = memoize((declarations: Declaration[]) => {
    const uses = groupBy(
      declarations.flatMap((each) => macrosOn(each, matching)),
      (macro) => macro,
    );
    for (const [name, { length }] of uses)
      if (length >= declarations.length * MARKED_SHARE) return { name, count: length };
    return undefined;
  });
  return { all, byHeader: groupBy(all, ({ place }) => place.file), usualAmong };
});

/** Export macros are often empty for a library's users, so the text before the name is searched too. */
function macrosOn(declaration: Declaration, { headers, classOf }: Matching): string[] {
  const readLine = lineReaderOf(headers.files);
  const textBefore = ({ file, line, column }: SourcePlace): string => {
    const above = readLine(file, line - 1) ?? '';
    return (/[;{}#]|\*\/|\/\//.test(above) ? '' : `${above} `) + (readLine(file, line) ?? '').slice(0, column - 1);
  };
  const { exportMacro, place } = declaration;
  const owner = classOf(declaration);
  const text = `${textBefore(place)} ${owner ? textBefore(owner.place) : ''}`;
  const words = text.match(/\b\w*(?:API|EXPORT|PUBLIC|EXTERN|DECLSPEC|VISIB|DLL)\w*/g) ?? [];
  return unique([...(exportMacro ? [exportMacro] : []), ...words.filter((word) => headers.findMacro(word))]);
}
