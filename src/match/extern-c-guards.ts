import { groupBy } from '../model/collections.js';
import type { HeaderFile } from '../model/declaration.js';
import { fileNameOf } from '../model/phrases.js';

const GUARD = 'extern\\s*"C"';
/** The guards that other libraries' headers supply: __BEGIN_DECLS, G_BEGIN_DECLS, EXTERN_C. */
const FOREIGN_GUARDS = 'BEGIN_(?:C_)?DECLS|EXTERN_C|STDAPI';

/** Those that open a guard, by themselves or through a macro, and those that are included after one opens. */
export function guardedHeaders(files: readonly HeaderFile[]): Set<HeaderFile> {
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
