import type { Command } from 'commander';

export function addConfigFlags(command: Command): Command {
  return command
    .option('--config <file>', 'use this config (default: the nearest symaudit.config.json)')
    .option('--no-config', 'use no config');
}
