import type { Command } from 'commander';
import { InputError } from '../../model/errors.js';

export function define(command: Command): void {
  command.action(() => {
    throw new InputError('snapshot is not built yet');
  });
}
