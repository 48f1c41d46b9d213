/** Lets a command that reads headers take a compiler's flags, such as the output of `pkg-config --cflags`. */
import type { Command } from 'commander';
import { disk } from '../../io/disk.js';
import { InputError } from '../../model/errors.js';
import { nearestSpelling } from '../../model/spelling.js';
import { lengthOfFlag, readCompilerFlags } from '../../project/compiler-flags.js';

/** Compilers spell these long options with one dash, which commander would read as a run of short ones. */
const ONE_DASH_OPTION = /^-(isystem(?!-after)|include(?!-pch)|std(?!lib)|target)=?(.*)$/s;
const LANGUAGE_OPTION = /^-x(c|c\+\+)(?:-header)?$/;

/** The same arguments, with each flag that only a compiler has replaced by the header options that it amounts to. */
export function translateCompilerFlags(args: readonly string[], command: Command): string[] {
  if (!command.options.some(({ short }) => short === '-I')) return [...args];
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const words = args.slice(0, end);
  const [ours, theirs]: [string[], string[]] = [[], []];
  for (let index = 0; index < words.length;) {
    const word = words[index]!.replace(ONE_DASH_OPTION, (_, name, value) => `--${name}${value && `=${value}`}`);
    const ownLength = lengthOfOption(word, command);
    const length = ownLength || lengthOfFlag(words, index);
    const flag = [word, ...words.slice(index + 1, index + length)];
    index += flag.length;
    refuseOptionWithOneDash(word, command);
    const language = LANGUAGE_OPTION.exec(flag.join(''))?.[1];
    if (language) ours.push(`--lang=${language}`);
    else (ownLength || !length ? ours : theirs).push(...flag);
  }

  const flags = readCompilerFlags(disk, theirs, 'gnu', '.');
  const spell = (option: string, values: string[]): string[] => values.flatMap((value) => [option, value]);
  return [
    ...spell('-I', flags.includeDirs),
    ...spell('-D', flags.defines),
    ...spell('-U', flags.undefines),
    ...spell('--include', flags.forcedIncludes),
    ...spell('--std', flags.standard ? [flags.standard] : []),
    // These are searched after those of -isystem, so they go last unless that would make them another option's value.
    ...(lengthOfOption(ours.at(-1) ?? '', command) === 2
      ? ours
      : [...ours, ...spell('--isystem', flags.systemIncludeDirs)]),
    ...args.slice(end),
  ];
}

/** How many words, from this one, are an option of the command's own; 0 if it is none. */
function lengthOfOption(word: string, { options }: Command): number {
  const exact = options.find(({ short, long }) => word === short || word === long);
  if (exact) return exact.required ? 2 : 1;
  const joined = options.some(({ short, long }) => word.startsWith(`${long}=`) || (short && word.startsWith(short)));
  return joined ? 1 : 0;
}

/**
 * `-format` and `-lang` have the shape of a compiler's `-f` and `-l` flags, and would be passed over in silence.
 * `-output` would be read as `-o utput`.
 */
function refuseOptionWithOneDash(word: string, { options }: Command): void {
  const name = `-${word.replace(/=.*/s, '')}`;
  const names = options.flatMap(({ long }) => (long && long !== '--arch' ? long : []));
  const meant = names.includes(name) ? name : name.startsWith('--f') && nearestSpelling(name, names);
  if (meant) throw new InputError(`unknown option '${word}' (did you mean ${meant}?)`);
}
