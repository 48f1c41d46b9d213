/** Python's extension modules, which the interpreter loads by their file names. */
import { memoize } from '../model/collections.js';
import type { Library } from '../model/library.js';
import { libraryLabel } from '../model/phrases.js';
import { bareNameOf } from '../names/decoration.js';

export interface PythonModule {
  /** What `import` looks up in it. Python 3.15 also takes `PyModExport_` and the name. */
  initFunction: string;
  /** The init functions that it exports. */
  exported: string[];
  /** It creates a module. Packages also give such file names to libraries that they load through ctypes. */
  isCertain: boolean;
}

const TAGGED_FILE = /\.(?:(?:cpython|pypy|graalpy)[\w-]*\.so|abi3t?\.so|pyd)$/;
const INIT_FUNCTION = /^(?:PyInit|PyModExport)U?_/;
const CREATES_MODULE = /^(?:PyModule_Create2|PyModuleDef_Init)$/;

export const pythonModuleOf = memoize((library: Library): PythonModule | undefined => {
  const file = libraryLabel(library);
  const isTagged = TAGGED_FILE.test(file);
  if (library.kind !== 'shared' || !(isTagged || /^[^.]+\.so$/.test(file))) return undefined;
  const stem = file.replace(/\..*/s, '');
  const name = stem === '__init__' ? (library.path.split(/[/\\]/).at(-2) ?? stem) : stem;
  const initFunction = `PyInit_${name.replaceAll('-', '_')}`;

  const symbols = library.members[0]!.symbols.filter(({ name, binding }) => name.includes('Py') && binding !== 'local');
  const namesOf = (state: string): string[] =>
    symbols.flatMap((each) => (each.state === state ? bareNameOf(each.name, library.target) : []));
  const exported = namesOf('defined').filter((each) => INIT_FUNCTION.test(each));
  const isCertain = exported.length > 0 || namesOf('undefined').some((each) => CREATES_MODULE.test(each));
  // libpython and libboost_python have such names too.
  const isModule = isTagged || exported.includes(initFunction) || (isCertain && !file.startsWith('lib'));
  return isModule ? { initFunction, exported, isCertain } : undefined;
});

/** Whether the interpreter that loads a module has the name. */
export function isOfInterpreter(name: string): boolean {
  return /^_?Py/.test(name);
}
