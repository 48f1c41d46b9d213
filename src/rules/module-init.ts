import type { Library } from '../model/library.js';
import { libraryLabel, listOf, sentences } from '../model/phrases.js';
import { symbolPrefix } from '../model/target.js';
import { findCause } from '../symbols/causes/index.js';
import { type PythonModule, pythonModuleOf } from '../symbols/python-module.js';
import type { SymbolIndex } from '../symbols/symbol-index.js';
import type { Draft, Rule } from './rule.js';
import { explanationOf } from './wording/match.js';

/** Python finds a module's init function by the file's name, and the import fails without it. */
export const moduleInit: Rule<'module-init'> = {
  id: 'module-init',
  severity: 'error',
  summary: "A Python extension module does not export the init function of its file's name",
  *check({ build, index }) {
    for (const library of build.libraries) {
      const module = pythonModuleOf(library);
      if (module && !hasInitFunction(module)) yield describe(library, module, index);
    }
  },
};

/** A name that is not ASCII is spelled in Punycode, after `PyInitU_`. */
function hasInitFunction({ initFunction, exported }: PythonModule): boolean {
  const spellings = [initFunction, initFunction.replace('PyInit', 'PyModExport')];
  const isAscii = /^\w+$/.test(initFunction);
  return exported.some((name) => (isAscii ? spellings.includes(name) : /^[^_]+U_/.test(name)));
}

function describe(library: Library, { initFunction, exported, isCertain }: PythonModule, index: SymbolIndex): Draft {
  const symbol = symbolPrefix(library.target) + initFunction;
  const cause = findCause({ name: initFunction, symbol }, index);
  const [other] = exported;
  const renamed = other && libraryLabel(library).replace(/^[^.]*/, other.replace(/^[^_]*_/, ''));
  return {
    severity: isCertain ? 'error' : 'warning',
    name: initFunction,
    symbol,
    message: `${libraryLabel(library)} does not export ${initFunction}, so Python cannot import it`,
    details: cause
      ? explanationOf(cause)
      : sentences(
          other && `It exports ${listOf(exported)}.`,
          !isCertain && 'That is no fault if it is only loaded through ctypes or cffi.',
        ),
    help:
      !cause && renamed
        ? `Rename the function to ${initFunction}, or the file to ${renamed}.`
        : `Define ${initFunction} with PyMODINIT_FUNC, which gives it C linkage and exports it.`,
    locations: [{ file: library.path }],
  };
}
