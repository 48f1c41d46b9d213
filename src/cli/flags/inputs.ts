/** The flags of the commands that read a library's headers as `check` does, and so take the project's config. */
import type { Command } from 'commander';
import { type ConfiguredInputs, withConfig } from '../../audit/gate/configured.js';
import type { DebugOptions } from '../../model/debug-info.js';
import { addConfigFlags } from './config.js';
import { addHeaderFlags, type HeaderFlags, headerOptionsFrom } from './headers.js';

export interface InputFlags extends HeaderFlags {
  config?: string | false;
  library?: string;
  compileCommands?: string;
  arch?: string;
}

export function addCompileCommandsFlag(command: Command): Command {
  return command.option(
    '--compile-commands <path>',
    'take header options from this compile_commands.json, or its folder',
  );
}

export function addInputFlags(command: Command): Command {
  addCompileCommandsFlag(command).option(
    '--library <name>',
    "take the inputs and options of this one of the config's libraries",
  );
  return addHeaderFlags(addConfigFlags(command));
}

export function inputsFrom(paths: string[], flags: InputFlags, debug: DebugOptions = {}): Promise<ConfiguredInputs> {
  const { config, library, compileCommands, arch } = flags;
  return withConfig({ ...headerOptionsFrom(flags), ...debug, paths, config, library, compileCommands, arch });
}
