import { type Command, Option } from 'commander';
import { chooseColor } from '../output.js';

export function addColorFlag(command: Command): Command {
  const color = new Option('--color <when>', 'colour standard output; by default, only a terminal');
  return command
    .addOption(color.choices(['auto', 'always', 'never']))
    .addOption(new Option('--no-color').hideHelp())
    .hook('preAction', () => {
      const when = command.opts<{ color?: string | false }>().color ?? 'auto';
      if (when !== 'auto') chooseColor(when === 'always');
    });
}
