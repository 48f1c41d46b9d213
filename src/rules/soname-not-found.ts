import { fileNameOf, libraryLabel } from '../model/phrases.js';
import { shellWord } from '../model/shell-words.js';
import type { Rule } from './rule.js';

/** A program asks the loader for a library's soname, and not for the file that it was linked with. */
export const sonameNotFound: Rule<'soname-not-found'> = {
  id: 'soname-not-found',
  severity: 'warning',
  summary: "A shared library's soname is the name of no file",
  *link({ unloadableLibraries }) {
    for (const library of unloadableLibraries) {
      const { path, soname = '' } = library;
      const file = libraryLabel(library);
      const link = `ln -s ${shellWord(file)} ${shellWord(path.slice(0, -file.length) + soname)}`;
      yield {
        name: soname,
        message: `${file} has the soname ${soname}, and there is no file of that name`,
        details: [
          `The output will ask the loader for ${soname}, which is not beside ${file}, in the run path or in the system's folders.`,
        ],
        help:
          soname === fileNameOf(soname)
            ? `Relink ${file} with its own name as -soname, or add the file: ${link}`
            : `Relink ${file} with -soname ${file}.`,
        locations: [{ file: path }],
      };
    }
  },
};
