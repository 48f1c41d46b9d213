/** Finds the link command in what a user pastes: a line of a build log, or the file that holds the line. */
import { isBinary } from '../../binaries/identify.js';
import { pathFrom } from '../../io/paths.js';
import { readText } from '../../io/text.js';
import { splitWords } from '../../io/words.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { fileNameOf } from '../../model/phrases.js';
import { ANY_DRIVER, type Program, programOf, wrapperScriptOf } from './programs.js';
import { refuseIfShortened } from './rustc.js';

export interface Command {
  program: Program;
  /** The program and its arguments. */
  words: string[];
  /** Where it runs, if that is not the working folder. */
  folder?: string;
}

const SEPARATOR = /^(?:&&|\|\|?|;|\d?>.*)$/;
const LINK_INPUT = /^(?:@.|-l.)|\.(?:o|obj|lo|a|la|lib|so|dylib)$/i;
const SHELL = /^(?:(?:ba|da|z)?sh|cmd(?:\.exe)?)$/i;
/** Words that stand before a program without being one: variables, launchers, and a log's own marks. */
const PREAMBLE = /^(?:-.*|.*=.*|.*:|\[.*\]|\$|exec|(?:.*\/)?(?:env|time|s?ccache|distcc|(?:ba|da)?sh|python[\d.]*))$/s;
const ARCHIVER = /(?:^|[-/\\])(?:ar|ranlib)(?:-[\d.]+)?(?:\.exe)?$/;

/** With `takesAnyProgram`, a program of an unknown name is taken for a compiler driver. */
export function findCommand(files: FileSystem, pasted: string | readonly string[], takesAnyProgram = false): Command {
  const words = typeof pasted === 'string' ? splitCommand(pasted) : pasted;
  refuseIfShortened(words);
  const isSaved = typeof pasted === 'string' && isSavedLine(files, pasted);
  const steps = isSaved ? stepsInFile(files, undefined, pasted) : stepsOf(files, words);

  const find = (identify: (word: string) => Program | undefined): Command | undefined =>
    steps.flatMap((step) => commandIn(step, identify) ?? [])[0];
  const anyProgram = (word: string): Program | undefined =>
    PREAMBLE.test(word) || ARCHIVER.test(word) ? undefined : ANY_DRIVER;
  const command = find(programOf) ?? find(wrapperScriptOf) ?? (takesAnyProgram ? find(anyProgram) : undefined);
  if (!command) throw noCommand(steps, isSaved ? pasted : undefined);
  // A log from another machine names a folder that is not here; the line's own paths may still be.
  const { folder } = command;
  return folder === undefined || files.kindOf(folder) === 'folder' ? command : { ...command, folder: undefined };
}

/** Backslashes are part of a Windows linker's paths, and escapes for every other. */
function splitCommand(text: string): string[] {
  const asOnWindows = [...splitWords(text, 'windows')];
  const isWindows = (word: string): boolean =>
    programOf(word)?.syntax === 'msvc' || /^cmd(?:\.exe)?$/i.test(fileNameOf(word));
  const first = asOnWindows.find((word) => programOf(word) ?? isWindows(word));
  return first !== undefined && isWindows(first) ? asOnWindows : [...splitWords(text, 'posix')];
}

function isSavedLine(files: FileSystem, path: string): boolean {
  return !programOf(path) && files.kindOf(path) === 'file' && !isBinary(files, path);
}

type Step = Omit<Command, 'program'>;

/** The simple commands of a shell line, each with the folder that the `cd`s before it lead to. */
function stepsOf(files: FileSystem, words: readonly string[], start?: string, mayNest = true): Step[] {
  let folder = start;
  return splitAtSeparators(withoutBrackets(words)).flatMap((step): Step[] => {
    const cd = step.slice(0, 4).findIndex((word) => word === 'cd' || word === 'pushd');
    if (cd >= 0 && step.slice(0, cd).every((word) => PREAMBLE.test(word))) {
      const [target = '.', ...rest] = step.slice(cd + 1).filter((word, at) => at > 0 || !/^\/d$/i.test(word));
      folder = pathFrom(folder ?? '.', target);
      // The command may follow on a line of its own.
      return rest.length > 0 ? [{ words: rest, folder }] : [];
    }
    const script = step.indexOf('cmake_link_script') + 1;
    if (mayNest && script > 0 && script < step.length) return stepsInFile(files, folder, step[script]!);
    const quoted = step.findIndex((word, at) => /^[-/]c$/i.test(word) && SHELL.test(fileNameOf(step[at - 1] ?? '')));
    if (mayNest && quoted > 0 && step.length === quoted + 2)
      return stepsOf(files, splitCommand(step[quoted + 1]!), folder, false);
    return [{ words: step, folder }];
  });
}

/** CMake runs each line of `FOLDER/CMakeFiles/app.dir/link.txt` in FOLDER. */
function stepsInFile(files: FileSystem, folder: string | undefined, name: string): Step[] {
  const path = pathFrom(folder ?? '.', name);
  const lines = readText(files, path).split(/(?<!\\)\n/);
  const inCMakeFiles = /^(.*?)CMakeFiles[/\\][^/\\]+\.dir[/\\][^/\\]+$/s;
  const home = (inCMakeFiles.exec(path) ?? inCMakeFiles.exec(files.realPath(path)))?.[1] || folder;
  const words = lines.flatMap((line) => [...splitCommand(line), ';']);
  refuseIfShortened(words);
  return stepsOf(files, words, home, false);
}

/** Bazel prints `(cd FOLDER && ...)`, and comments after it. */
function withoutBrackets(words: readonly string[]): readonly string[] {
  const start = words.findIndex((word) => /^\((?:cd|exec)?$/.test(word));
  const end = words.findIndex((word, at) => at > start && /^[^(]*(?<!-)\)$/.test(word));
  if (start < 0 || end < 0) return words;
  return [words[start]!.slice(1), ...words.slice(start + 1, end), words[end]!.slice(0, -1)].filter(Boolean);
}

function splitAtSeparators(words: readonly string[]): string[][] {
  const steps: string[][] = [[]];
  for (const word of words) {
    if (!SEPARATOR.test(word)) steps.at(-1)!.push(word.replace(/;$/, ''));
    if (SEPARATOR.test(word) || (word.endsWith(';') && !word.includes('='))) steps.push([]);
  }
  return steps.filter((step) => step.length > 0);
}

/** Passes over what stands before the program: ccache, libtool, variables. Nothing after the first input is one. */
function commandIn({ words, folder }: Step, identify: (word: string) => Program | undefined): Command | undefined {
  for (const [at, word] of words.entries()) {
    if (ARCHIVER.test(word) || (LINK_INPUT.test(word) && !word.includes('='))) break;
    const program = words[at - 1] === '-o' ? undefined : identify(word);
    if (program) return { program, words: words.slice(at), folder };
  }
  return undefined;
}

function noCommand(steps: readonly Step[], file: string | undefined): InputError {
  const words = steps.flatMap((step) => step.words);
  const archiver = words.find((word) => ARCHIVER.test(word));
  if (archiver !== undefined) {
    return new InputError(`${archiver} makes an archive, and links nothing; give the line of a program that uses it`);
  }
  const example = 'write it as in: symaudit link -- cc main.o -lfoo (or c++, clang, ld, link.exe)';
  if (file !== undefined) return new InputError(`${file}: holds no link command that symaudit knows; ${example}`);
  const program = words.find((word) => !PREAMBLE.test(word)) ?? words[0];
  if (program === undefined) return new InputError(`no link line is given; ${example}`);
  if (program.endsWith('.txt')) return new InputError(`${program}: no such file`);
  return new InputError(
    `${program}: not a compiler or linker that symaudit knows; ${example}, or add --linker NAME if it takes cc's arguments`,
  );
}
