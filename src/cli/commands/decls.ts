import { type Command, Option } from 'commander';
import { decls } from '../../audit/decls.js';
import { formatDeclarations } from '../../report/declarations.js';
import { toJson } from '../../report/json.js';
import { addColorFlag } from '../flags/color.js';
import { addInputFlags, type InputFlags, inputsFrom } from '../flags/inputs.js';
import { print, terminalStyle } from '../output.js';

interface DeclsFlags extends InputFlags {
  format: 'text' | 'json';
  all?: boolean;
  types?: boolean;
}

const EXAMPLES = `
Examples:
  symaudit decls include/                              every function and variable, with its type and place
  symaudit decls include/ --types                      and how each struct, class and enum is laid out
  symaudit decls foo.h --target x86_64-pc-windows-msvc  as that platform sees them
  symaudit decls foo.h libfoo.a                        as the library's platform sees them`;

export function define(command: Command): void {
  command
    .argument('[header...]', "headers and folders (default: the config's inputs)")
    .addOption(new Option('--format <format>', 'how to print them').choices(['text', 'json']).default('text'))
    .option('--all', 'also list what needs no symbol, such as inline C++ members')
    .option('--types', 'also list structs, classes, unions and enums, with their sizes, offsets and holes')
    .option('--arch <name>', 'take the target from this slice of a universal file');
  addInputFlags(addColorFlag(command))
    .addHelpText('after', EXAMPLES)
    .action(async (paths: string[], flags: DeclsFlags) => {
      const list = await decls({ ...(await inputsFrom(paths, flags)), all: flags.all, types: flags.types });
      print(flags.format === 'json' ? `${toJson(list, 2)}\n` : formatDeclarations(list, terminalStyle().color));
    });
}
