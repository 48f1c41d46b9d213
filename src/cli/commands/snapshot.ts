import type { Command } from 'commander';
import { snapshot } from '../../audit/diff/snapshot.js';
import { addDebugFlags, type DebugFlags, debugOptionsFrom } from '../flags/debug.js';
import { emitGeneratedFile } from '../generated-file.js';
import { addInputFlags, type InputFlags, inputsFrom } from '../flags/inputs.js';
import { showProgress } from '../progress.js';

interface SnapshotFlags extends InputFlags, DebugFlags {
  output?: string;
  versionInfo?: string;
}

const EXAMPLES = `
Examples:
  symaudit snapshot libfoo.so --output api.json           the exported symbols
  symaudit snapshot include/ libfoo.so --output api.json  with what is public, its prototypes and layouts

Commit the file; "symaudit diff api.json libfoo.so" then needs no old build.`;

export function define(command: Command): void {
  command
    .argument('[path...]', "binaries, headers and folders, in any order (default: the config's inputs)")
    .option('-o, --output <file>', 'write to this file (default: standard output)')
    .option('--version-info <C:R:A>', "record this release's libtool version")
    .option('--arch <name>', 'record only this slice of a universal file');
  addInputFlags(addDebugFlags(command))
    .addHelpText('after', EXAMPLES)
    .action(async (paths: string[], flags: SnapshotFlags) => {
      const { versionInfo } = flags;
      const options = {
        ...(await inputsFrom(paths, flags, debugOptionsFrom(flags))),
        versionInfo,
        onProgress: showProgress,
      };
      emitGeneratedFile(await snapshot(options), flags.output);
    });
}
