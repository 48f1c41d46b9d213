import { groupBy } from '../model/collections.js';
import type { HeaderFile } from '../model/declaration.js';
import { countOf, fileNameOf } from '../model/phrases.js';
import type { Rule } from './rule.js';
import { guardedHeaders } from '../match/extern-c-guards.js';

/** C++ callers of an unguarded C header ask for mangled names. Its siblings show that they are meant to work. */
export const missingExternC: Rule<'missing-extern-c'> = {
  id: 'missing-extern-c',
  severity: 'warning',
  summary: 'A C header lacks the extern "C" guard that its siblings have',
  *check({ headers, matches }) {
    const functions = [...matches.values()]
      .filter(
        ({ state, declaration }) =>
          state === 'defined' && declaration.kind === 'function' && !declaration.binding && !declaration.cpp,
      )
      .map(({ declaration }) => declaration);
    const byHeader = groupBy(functions, ({ place }) => place.file);
    const declaring = headers.files.filter(({ path, language }) => language === 'c' && byHeader.has(path));
    const mayDiffer = declaring.length > 1 && !declaring.every(({ text }) => text.includes('extern "C"'));
    const guarded = mayDiffer ? guardedHeaders(headers.files, headers.findMacro) : new Set<HeaderFile>();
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
    // Where the other headers are all C's, a source file was more likely compiled as C++ by mistake.
    const isAmongC =
      declaring.length > 0 && !headers.files.some((file) => file.language === 'c++' && !file.isCppByLinkage);
    for (const { path } of headers.files.filter(({ isCppByLinkage }) => isCppByLinkage)) {
      yield {
        severity: isAmongC ? 'warning' : 'note',
        name: fileNameOf(path),
        message: `${fileNameOf(path)} was read as C++, since the library defines its functions with C++ linkage`,
        details: ['A C program can include it too, but fails to link.'],
        help: 'If it is meant for C, put its declarations inside extern "C" { }. If not, say so with --lang c++.',
        locations: [{ file: path }],
        group: 'headers were read as C++, since the library defines their functions with C++ linkage',
      };
    }
  },
};
