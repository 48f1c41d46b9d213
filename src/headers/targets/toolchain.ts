import type { HeaderOptions, Language } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Target } from '../../model/target.js';
import type { Dialect } from '../preprocess/dialect.js';
import { compilerMacros, familyOf } from './compiler-macros.js';
import { featureQueries } from './feature-queries.js';
import { defineLine } from './macro-lines.js';
import { platformMacros } from './platform-macros.js';
import { askCompiler } from './real-compiler.js';
import { sdkAnnotationsOf, sdkWordsOf } from './sdk-words.js';
import { type Standard, standardFor } from './standard.js';
import { type SystemFolder, systemFolders } from './system-folders.js';
import { typeMacros } from './type-macros.js';

/** The compiler that the preprocessor acts as. */
export interface Toolchain {
  target: Target;
  standard: Standard;
  dialect: Dialect;
  folders: SystemFolder[];
}

export function toolchainFor(files: FileSystem, target: Target, language: Language, options: HeaderOptions): Toolchain {
  const standard = standardFor(language, options.standard);
  const isCpp = language === 'c++';
  const requested = standard.name === options.standard ? standard.name : undefined;
  const real = options.compiler === undefined ? undefined : askCompiler(options.compiler, language, requested);
  const family = !real ? familyOf(target) : real.predefined.includes('#define __clang__ ') ? 'clang' : 'gcc';
  const predefined =
    real?.predefined ??
    [
      ...compilerMacros(family, standard, target),
      ...platformMacros(target, standard.isStrict),
      ...typeMacros(target),
    ].join('\n');
  const dialect: Dialect = {
    isCpp,
    hasDigitSeparators: standard.version >= (isCpp ? 201402 : 202311),
    predefined: [predefined, ...commandLineMacros(options)].join('\n'),
    queries: featureQueries(family, standard, target),
    hasPragmaKeyword: target.abi === 'msvc',
    sdkWords: sdkWordsOf(target, isCpp),
    sdkAnnotations: sdkAnnotationsOf(target),
  };
  return { target, standard, dialect, folders: real?.folders ?? systemFolders(files, target, language) };
}

function commandLineMacros({ defines = [], undefines = [] }: HeaderOptions): string[] {
  const checked = (flag: string, value: string, shape: RegExp): string => {
    if (!shape.test(value)) throw new InputError(`${flag} ${value}: expected the name of a macro`);
    // As in GCC, a value ends with its first line. A line splice or a comment does not extend it.
    return value.replace(/\n[^]*/, '').replace(/\\\s*$|\/\*(?!.*\*\/)[^"]*$/, '');
  };
  return [
    ...defines.map((value) => defineLine(checked('-D', value, /^[A-Za-z_$][\w$]*($|[=(\s])/))),
    ...undefines.map((value) => `#undef ${checked('-U', value, /^[A-Za-z_$][\w$]*$/)}`),
  ];
}
