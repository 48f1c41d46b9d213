import type { Command } from 'commander';
import { diff } from '../../audit/diff/diff.js';
import { addHeaderFlags, collect, type HeaderFlags, headerOptionsFrom } from '../header-flags.js';
import { addPolicyFlags, emitWithPolicy, type PolicyFlags } from '../policy-flags.js';
import { showProgress } from '../progress.js';
import { addReportFlags, type ReportFlags } from '../report-flags.js';

interface DiffFlags extends HeaderFlags, ReportFlags, PolicyFlags {
  oldHeaders?: string[];
  newHeaders?: string[];
  versionInfo?: string;
  arch?: string;
}

const EXAMPLES = `
Examples:
  symaudit diff old/libfoo.so.1 libfoo.so.1            what the new release removes, changes and adds
  symaudit diff api.json libfoo.so --new-headers include/   against a snapshot, with C prototypes
  symaudit diff old/libfoo.la libfoo.la                the same, with the next -version-info

Struct layout and behaviour are not compared.`;

export function define(command: Command): void {
  command
    .argument('<old>', 'the earlier release: a binary, a folder or a snapshot')
    .argument('<new>', 'the later release')
    .option('--old-headers <path>', "the earlier release's headers, to tell the public API from internals", collect)
    .option('--new-headers <path>', "the later release's headers, to compare C prototypes too", collect)
    .option('--version-info <C:R:A>', "the earlier release's libtool version, to advise the next")
    .option('--arch <name>', 'compare only this slice of universal files');
  addPolicyFlags(addReportFlags(addHeaderFlags(command)))
    .addHelpText('after', EXAMPLES)
    .action(async (old: string, next: string, flags: DiffFlags) => {
      const { oldHeaders = [], newHeaders = [], versionInfo, arch } = flags;
      const sides = { old, new: next, oldHeaders, newHeaders };
      const report = await diff({ ...headerOptionsFrom(flags), ...sides, versionInfo, arch, onProgress: showProgress });
      await emitWithPolicy(report, flags);
    });
}
