import { type Command, Option } from 'commander';
import type { HeaderOptions, Language } from '../../model/declaration.js';
import { macroNameOf } from '../../project/settings.js';

export interface HeaderFlags {
  I?: string[];
  D?: string[];
  U?: string[];
  isystem?: string[];
  include?: string[];
  lang?: Language;
  std?: string;
  target?: string;
  cc?: string;
  exclude?: string[];
}

/** For an option that may be given many times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function addHeaderFlags(command: Command): Command {
  const define = (definition: string, earlier?: string[]): string[] => {
    // Of -U and -D for one macro, the later wins.
    const { U } = command.opts<HeaderFlags>();
    if (U)
      command.setOptionValue(
        'U',
        U.filter((name) => name !== macroNameOf(definition)),
      );
    return collect(definition, earlier);
  };
  return command
    .optionsGroup('Header options:')
    .option('-I <dir>', 'search this folder for includes', collect)
    .option('-D <name[=value]>', 'define a macro', define)
    .option('-U <name>', 'undefine a macro', collect)
    .option('--isystem <dir>', 'search this folder for system includes (also -isystem)', collect)
    .option('--include <file>', 'read this header first (also -include)', collect)
    .addOption(new Option('--lang <language>', 'read every header as this language').choices(['c', 'c++']))
    .option('--std <standard>', 'the language standard (default: gnu17 and gnu++17)')
    .option('--target <triple>', "the platform (default: the binary's)")
    .option('--cc <compiler>', 'take predefined macros and search paths from this compiler')
    .option('--exclude <glob>', 'do not audit these headers', collect)
    .optionsGroup('Options:');
}

export function headerOptionsFrom(flags: HeaderFlags): HeaderOptions {
  return {
    includeDirs: flags.I,
    systemIncludeDirs: flags.isystem,
    defines: flags.D,
    undefines: flags.U,
    forcedIncludes: flags.include,
    language: flags.lang,
    standard: flags.std,
    target: flags.target,
    compiler: flags.cc,
    exclude: flags.exclude,
  };
}
