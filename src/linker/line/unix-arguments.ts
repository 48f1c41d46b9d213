/** Reads a Unix linker's arguments from left to right. */
import { lazy } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { WordRange } from '../../model/link.js';
import type { Argument, LinkLine } from './link-line.js';
import { applyMsvcFlag, isDefFile } from './msvc-flags.js';
import { type Flag, type FlagContext, unixFlagsByName } from './unix-flags.js';
import type { ResponseFiles } from '../../io/response-files.js';

const flags = lazy(unixFlagsByName);

/** `-lfoo`, `-Ldir`, `-umain`, and Apple's `-weak-lfoo`. A name with a dash is some long flag that starts with u or e. */
const JOINED = /^-(?:(?:weak-|needed-|hidden-|reexport-|upward-)?(l)|([LTFz])|([ue])(?=[\w$.@]+$))(.+)$/s;

export function readUnixArguments(line: LinkLine, args: readonly Argument[], responses: ResponseFiles): void {
  let words: WordRange | undefined;
  let followsUnknownFlag = false;
  const context: FlagContext = {
    line,
    state: { isStatic: false, isWhole: false },
    savedStates: [],
    groupDepth: 0,
    groupCount: 0,
    isInLib: false,
    addInput(kind, name, traits) {
      const group = this.groupDepth > 0 ? this.groupCount : undefined;
      line.inputs.push({ kind, name, ...this.state, group, isLazy: this.isInLib, words, ...traits });
    },
    readFileList: (value) => responses.readFileList(value),
  };

  for (let index = 0; index < args.length;) {
    const text = args[index]?.text ?? '';
    const { flag, values = [] } = lookUp(text) ?? {};
    const length = 1 + Math.max(0, (flag?.valueCount ?? 0) - values.length);
    const taken = args.slice(index, (index += length));
    if (taken.length < length) throw new InputError(`the link line ends before the value of ${text}`);
    words = rangeOf(taken);

    const [value = '', second = ''] = [...values, ...taken.slice(1).map((argument) => argument.text)];
    if (flag) flag.apply?.(context, value, second);
    else if (/^[-/](?:[a-z]+:|wholearchive$)/i.test(text)) applyMsvcFlag(line, text);
    else if (isDefFile(text) && !text.startsWith('-')) line.exportListPaths.push(text);
    else if (text !== '' && !text.startsWith('-')) context.addInput('file', text, { mayBeValue: followsUnknownFlag });
    followsUnknownFlag = !flag && text.startsWith('-') && !text.includes('=');
  }
}

/** Long flags take one dash or two, and their value after `=` or in the next argument. */
function lookUp(text: string): { flag?: Flag; values: string[] } | undefined {
  const [, name = '', value] = /^--?([^=]+)(?:=(.*))?$/s.exec(text) ?? [];
  const isShortWithEquals = name.length === 1 && value !== undefined;
  if (flags().has(name) && !isShortWithEquals)
    return { flag: flags().get(name), values: value === undefined ? [] : [value] };
  const [, library, letter, named, joined = ''] = JOINED.exec(text) ?? [];
  const short = library ?? letter ?? named;
  return short === undefined ? undefined : { flag: flags().get(short), values: [joined] };
}

function rangeOf(args: Argument[]): WordRange | undefined {
  const start = args[0]?.word;
  const last = args.at(-1)?.word;
  return start === undefined || last === undefined ? undefined : { start, end: last + 1 };
}
