import { groupBy } from '../../model/collections.js';
import type { HeaderFile } from '../../model/declaration.js';
import { countOf, fileNameOf } from '../../model/phrases.js';
import type { Rule } from '../rule.js';
import type { Evidence } from './evidence.js';

const GUARD = 'extern\\s*"C"';
/** The guards that other libraries' headers supply: __BEGIN_DECLS, G_BEGIN_DECLS, EXTERN_C. */
const FOREIGN_GUARDS = 'BEGIN_(?:C_)?DECLS|EXTERN_C|STDAPI';

/** C++ callers of an unguarded C header ask for mangled names. Its siblings show that they are meant to work. */
export const missingExternC: Rule<Evidence> = {
  id: 'missing-extern-c',
  *check({ headers, resolutions }) {
    const functions = resolutions
      .filter(
        ({ state, declaration }) => state === 'defined' && declaration.kind === 'function' && !declaration.binding,
      )
      .map(({ declaration }) => declaration);
    const byHeader = groupBy(functions, ({ place }) => place.file);
    const declaring = headers.files.filter(({ path, language }) => language === 'c' && byHeader.has(path));
    const mayDiffer = declaring.length > 1 && !declaring.every(({ text }) => text.includes('extern "C"'));
    const guarded = mayDiffer ? guardedHeaders(headers.files) : new Set<HeaderFile>();
    const { length } = declaring.filter((file) => guarded.has(file));

    for (const file of declaring) {
      if (!file.isUnguardedInCpp && (length === 0 || guarded.has(file))) continue;
      const sign = file.isUnguardedInCpp ? 'and a C++ header includes it' : `unlike ${countOf(length, 'other header')}`;
      yield {
        name: fileNameOf(file.path),
        message: `${fileNameOf(file.path)} has no extern "C" guard, ${sign}`,
        details: ['C++ code that includes it asks for mangled names, and fails to link.'],
        help: 'Put its declarations inside extern "C" { }, under #ifdef __cplusplus.',
        locations: [byHeader.get(file.path)![0]!.place],
        group: 'headers have no extern "C" guard',
      };
    }
  },
};

/** Those that open a guard, by themselves or through a macro, and those that are included after one opens. */
function guardedHeaders(files: readonly HeaderFile[]): Set<HeaderFile> {
  const opener = guardPattern(files);
  const byName = groupBy(files, ({ path }) => fileNameOf(path));
  const guardedFrom = new Map(
    files.map((file) => [file, file.text.search(opener)] as const).filter(([, offset]) => offset >= 0),
  );
  for (const [{ text }, offset] of guardedFrom) {
    for (const [, name = ''] of text.slice(offset).matchAll(/#[ \t]*include[ \t]*[<"]([^>"\n]+)/g)) {
      for (const included of byName.get(fileNameOf(name)) ?? [])
        if (!guardedFrom.has(included)) guardedFrom.set(included, 0);
    }
  }
  return new Set(guardedFrom.keys());
}

/** Two rounds find K_API where it is defined as K_EXTERN, and that as `extern "C"`. */
function guardPattern(files: readonly HeaderFile[]): RegExp {
  let source = `${GUARD}|${FOREIGN_GUARDS}`;
  for (let round = 0; round < 2; round++) {
    const definition = new RegExp(`#[ \\t]*define[ \\t]+(\\w+)\\b(?:.*\\\\\\n){0,3}.*(?:${source})`, 'g');
    const macros = new Set(
      files.flatMap(({ text }) => [...text.matchAll(definition)].map(([, name]) => `\\b${name}\\b`)),
    );
    if (macros.size === 0) break;
    source = [source, ...macros].join('|');
  }
  return new RegExp(source);
}
