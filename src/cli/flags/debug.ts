import type { Command } from 'commander';
import type { DebugOptions } from '../../model/debug-info.js';
import { collect } from './headers.js';

export interface DebugFlags {
  debugInfo: boolean;
  debugDir?: string[];
}

export function addDebugFlags(command: Command): Command {
  return command
    .option('--debug-dir <dir>', 'look here for separate debug files, as in /usr/lib/debug', collect)
    .option('--no-debug-info', 'do not compare types with debug information');
}

/** A flag that is not given leaves the choice to the config. */
export function debugOptionsFrom({ debugInfo, debugDir }: DebugFlags): DebugOptions {
  return { debugInfo: debugInfo ? undefined : false, debugDirs: debugDir };
}
