import { existsSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { packageVersion } from '../io/package-files.js';
import { InputError } from '../model/errors.js';
import { printable } from '../model/phrases.js';
import { nearestSpelling } from '../model/spelling.js';
import { COMMANDS, isCommandName } from './command-list.js';
import { translateCompilerFlags } from './flags/compiler.js';
import { print } from './output.js';
import { clearProgress } from './progress.js';

const EXAMPLES = `
Examples:
  symaudit include/ libfoo.a             what the headers declare and the library lacks
  symaudit foo.h libfoo.so -DFOO_TLS     the same, with a compiler's header options
  symaudit clash libfoo.a libbar.a       names that both define
  symaudit link -- cc main.o -L. -lfoo   why a link line fails
  symaudit diff old/libfoo.so libfoo.so  what a release breaks
  symaudit plugin.so --no-undefined      whether a plugin or a program will load
  symaudit init                          write a config; then plain "symaudit" is the gate

"symaudit COMMAND --help" lists a command's options.
Exit codes: 0 passed, 1 findings, 2 could not do the job.`;

/** Runs the command that these arguments name, and sets the exit code. */
export function main(args: string[]): Promise<void> {
  return run(args).catch(fail);
}

async function run(args: string[]): Promise<void> {
  const [first = ''] = args;
  if (first === '--version' || first === '-V') return print(`${packageVersion()}\n`);
  if (first === 'help') return run([...args.slice(1, 2), '--help']);

  const program = new Command('symaudit').exitOverride().helpCommand(false);
  program.configureOutput({
    writeOut: print,
    outputError: (text, write) => write(`symaudit: ${printable(text.trim().replaceAll('\n', ' '))}\n`),
  });
  if (first === '--help' || first === '-h') {
    program
      .description('Checks that a C or C++ library defines what its headers declare.')
      .usage('[command] [options] PATH...');
    for (const [name, { summary }] of Object.entries(COMMANDS)) program.command(name).summary(summary);
    return program.option('-V, --version', 'print the version').addHelpText('after', EXAMPLES).outputHelp();
  }

  if (!isCommandName(first)) refuseMisspeltCommand(first);
  const name = isCommandName(first) ? first : 'check';
  const { define } = await COMMANDS[name].load();
  const command = program.command(name).description(COMMANDS[name].summary);
  define(command);
  const words = translateCompilerFlags(name === first ? args.slice(1) : args, command);
  await program.parseAsync([name, ...words], { from: 'user' });
}

/** The default command would take the word for a path, and only say that there is no such file. */
function refuseMisspeltCommand(word: string): void {
  const meant = /^[a-z]+$/i.test(word) && !existsSync(word) && nearestSpelling(word, Object.keys(COMMANDS));
  if (meant) throw new InputError(`${word}: no such file, folder or command; did you mean ${meant}?`);
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) return void (process.exitCode = error.exitCode === 0 ? 0 : 2);
  clearProgress();
  const cause =
    error instanceof InputError ? error.message : `internal error (SYMAUDIT_DEBUG=1 shows where): ${String(error)}`;
  process.stderr.write(`symaudit: ${printable(cause)}\n`);
  if (process.env.SYMAUDIT_DEBUG && error instanceof Error) process.stderr.write(`${error.stack}\n`);
  process.exitCode = 2;
}
