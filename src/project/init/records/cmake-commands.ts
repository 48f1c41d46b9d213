/** The compile commands of a CMake build, which writes a compile_commands.json only if it is asked to. */
import { posix } from 'node:path';
import { readIfPresent } from '../../../io/text.js';
import type { FileSystem } from '../../../model/file-system.js';
import { COMPILE_COMMANDS_NAME, type CompileCommand, readCompileCommands } from '../../compile-commands.js';
import { commandFrom, relocated } from './commands.js';
import type { Locator } from './record.js';

const NINJA_COMPILE = /^build ((?:\$.|[^$:\n])+): (?:C|CXX)_COMPILER__.*\n((?: {2}.*\n)*)/gm;

export function readCMakeCommands(files: FileSystem, folder: string, locate: Locator): CompileCommand[] {
  const generated = [...fromNinja(files, folder), ...fromMakefiles(files, folder, locate)];
  const database = posix.join(folder, COMPILE_COMMANDS_NAME);
  const isListed = generated.length === 0 && files.kindOf(database) === 'file';
  return (isListed ? readCompileCommands(files, database) : generated).map((command) => relocated(command, locate));
}

function* fromNinja(files: FileSystem, folder: string): Generator<CompileCommand> {
  const unescape = (text: string): string => text.replace(/\$([$ :])/g, '$1');
  for (const [, object, variables] of readIfPresent(files, posix.join(folder, 'build.ninja')).matchAll(NINJA_COMPILE)) {
    const flags = [...variables!.matchAll(/^ {2}(?:DEFINES|INCLUDES|FLAGS) = (.*)/gm)].map(([, value]) => value);
    yield commandFor(files, unescape(object!), unescape(flags.join(' ')), folder);
  }
}

function* fromMakefiles(files: FileSystem, folder: string, locate: Locator): Generator<CompileCommand> {
  const targets = readIfPresent(files, posix.join(folder, 'CMakeFiles/TargetDirectories.txt')).match(/.+/g) ?? [];
  for (const target of targets.map(locate)) {
    const variables = [...readIfPresent(files, `${target}/flags.make`).matchAll(/^(C|CXX)_[A-Z]+ = (.*)/gm)];
    const rules = readIfPresent(files, `${target}/build.make`).matchAll(/^(.+\.o(?:bj)?): .*flags\.make$/gm);
    for (const [, object] of rules) {
      const language = /\.c\.\w+$/.test(object!) ? 'C' : 'CXX';
      const flags = variables.flatMap(([, prefix, value]) => (prefix === language ? value! : []));
      yield commandFor(files, object!, flags.join(' '), posix.join(target, '../..'));
    }
  }
}

/** An object is named after its source: `lib/CMakeFiles/k.dir/src/k.c.o` is made from `lib/src/k.c`. */
function commandFor(files: FileSystem, object: string, flags: string, folder: string): CompileCommand {
  const source = object.replaceAll('\\', '/').replace(/CMakeFiles\/[^/]+\/|\.\w+$/g, '');
  return commandFrom(files, { source, output: object, flags, folder });
}
