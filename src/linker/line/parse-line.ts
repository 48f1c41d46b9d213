import { recordInput } from '../../io/inputs.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { readDriverFlags } from './driver-flags.js';
import { emptyLine, type LinkLine } from './link-line.js';
import { readMsvcFlags } from './msvc-flags.js';
import { crossPrefixOf, type Program, programOf } from './programs.js';
import { readUnixArguments } from './unix-arguments.js';
import { ResponseFiles } from '../../io/response-files.js';
import { splitWords } from '../../io/words.js';

const COMMAND_ENDS = /^(?:&&|\|\|?|;|\d?>.*)$/;
const SOURCE_FILE = /\.(?:c|cc|cp|cpp|cxx|c\+\+|m|mm|s|sx|i|ii|f|f90|cu)$/i;

/** Reads a link command, given as its words or as one string. It reads response files, and no other input. */
export function parseLinkLine(files: FileSystem, command: string | readonly string[]): LinkLine {
  const { program, words } = findProgram(typeof command === 'string' ? splitCommand(command) : command);
  const responses = new ResponseFiles(files, program.syntax === 'msvc' ? 'windows' : 'posix');
  const line = emptyLine([...responses.expand(words)]);
  // The replay does not read every file that the line names, as in -Wl,--version-script=k.map and /DEF:k.def.
  for (const word of line.words) word.split(/[,=]|(?<=^[-/]\w+):/).forEach(recordInput);
  line.triple = crossPrefixOf(words[0] ?? '');

  if (program.syntax === 'driver') {
    line.driver = { family: program.family, language: program.language, flags: new Set(), sanitizers: new Set() };
    readUnixArguments(line, readDriverFlags(line, line.driver, 1, responses), responses);
  } else {
    line.linker = program.linker;
    if (program.syntax === 'msvc') readMsvcFlags(line, 1);
    else readUnixArguments(line, line.words.map((text, word) => ({ text, word })).slice(1), responses);
  }

  const source = line.inputs.find(({ kind, name }) => kind.endsWith('file') && SOURCE_FILE.test(name))?.name;
  if (source !== undefined) {
    const object = source.replace(SOURCE_FILE, program.syntax === 'msvc' ? '.obj' : '.o');
    throw new InputError(
      `${source}: is a source file, and symaudit compiles nothing; compile it with -c, and put ${object} in its place`,
    );
  }
  return line;
}

/** Backslashes are part of a Windows linker's paths, and escapes for every other. */
function splitCommand(text: string): string[] {
  const asOnWindows = [...splitWords(text, 'windows')];
  const isMsvc = asOnWindows.map(programOf).find(Boolean)?.syntax === 'msvc';
  return isMsvc ? asOnWindows : [...splitWords(text, 'posix')];
}

/** Passes over what a build log puts around the command: ccache, libtool, variables, Ninja's `: &&`. */
function findProgram(words: readonly string[]): { program: Program; words: string[] } {
  for (const [start, word] of words.entries()) {
    const program = programOf(word);
    if (!program) continue;
    const end = words.findIndex((each, index) => index > start && COMMAND_ENDS.test(each));
    return { program, words: words.slice(start, end < 0 ? undefined : end) };
  }
  const cause =
    words.length === 0 ? 'no link line is given' : `${words[0]}: not a compiler or linker that symaudit knows`;
  throw new InputError(`${cause}; write it as in: symaudit link -- cc main.o -lfoo (or c++, clang, ld, link.exe)`);
}
