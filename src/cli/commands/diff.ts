import type { Command } from 'commander';
import { diffWithConfig } from '../../audit/diff/configured.js';
import { diff } from '../../audit/diff/diff.js';
import { addDebugFlags, type DebugFlags, debugOptionsFrom } from '../flags/debug.js';
import { addHeaderFlags, collect, headerOptionsFrom } from '../flags/headers.js';
import { addCompileCommandsFlag, type InputFlags } from '../flags/inputs.js';
import { addPolicyFlags, emitWithPolicy, type PolicyFlags } from '../flags/policy.js';
import { showProgress } from '../progress.js';
import { addReportFlags, type ReportFlags } from '../flags/report.js';

interface DiffFlags extends InputFlags, DebugFlags, ReportFlags, PolicyFlags {
  oldHeaders?: string[];
  newHeaders?: string[];
  versionInfo?: string;
}

const EXAMPLES = `
Examples:
  symaudit diff old/libfoo.so.1 libfoo.so.1                what the new release removes, changes and adds
  symaudit diff api.json libfoo.so --new-headers include/  against a snapshot, with prototypes and layouts
  symaudit diff api.json                                   the same, with the config's library and headers
  symaudit diff old/libfoo.la libfoo.la                    with the next -version-info

Types are compared if both sides have headers, or both have debug information. Behaviour is not compared.`;

export function define(command: Command): void {
  command
    .argument('<old>', 'the earlier release: a binary, a folder or a snapshot')
    .argument('[new]', "the later release (default: the config's binaries and headers)")
    .option('--old-headers <path>', "the earlier release's headers, to tell the public API from internals", collect)
    .option('--new-headers <path>', "the later release's headers, to compare prototypes and layouts too", collect)
    .option('--version-info <C:R:A>', "the earlier release's libtool version, to advise the next")
    .option('--arch <name>', 'compare only this slice of universal files')
    .option('--library <name>', "take the new release and options from this one of the config's libraries");
  addPolicyFlags(addReportFlags(addHeaderFlags(addDebugFlags(addCompileCommandsFlag(command)))))
    .addHelpText('after', EXAMPLES)
    .action(async (old: string, next: string | undefined, flags: DiffFlags) => {
      const { oldHeaders, newHeaders, versionInfo, arch, config, library, compileCommands } = flags;
      const given = { old, new: next, oldHeaders, newHeaders, versionInfo, arch, config, library, compileCommands };
      const options = await diffWithConfig({ ...headerOptionsFrom(flags), ...debugOptionsFrom(flags), ...given });
      await emitWithPolicy(await diff({ ...options, onProgress: showProgress }), flags);
    });
}
