import type { Command } from 'commander';
import { clash, type ClashOptions } from '../../audit/clash/clash.js';
import { refuseOverwriting, writeAtomically } from '../../io/write-file.js';
import { InputError } from '../../model/errors.js';
import type { Report } from '../../model/report.js';
import { addPolicyFlags, emitWithPolicy, type PolicyFlags } from '../flags/policy.js';
import { showProgress } from '../progress.js';
import { addReportFlags, type ReportFlags } from '../flags/report.js';

interface ClashFlags extends ReportFlags, PolicyFlags {
  arch?: string;
  rename?: string;
  prefix?: string;
  out?: string;
}

const EXAMPLES = `
Examples:
  symaudit clash libfoo.a libbar.a
  symaudit clash vendor/lib/
  symaudit clash libfoo.a libbar.a --rename libbar.a --prefix bar_ --out fix`;

export function define(command: Command): void {
  command
    .argument('<library...>', 'archives, shared libraries, objects and folders, in link order')
    .option('--arch <name>', 'compare only this slice of universal files')
    .option('--rename <library>', "write the files that give this library's colliding names a prefix")
    .option('--prefix <prefix>', 'the prefix for --rename')
    .option('--out <dir>', 'the folder that --rename writes to')
    .addHelpText('after', EXAMPLES);
  addPolicyFlags(addReportFlags(command)).action(async (paths: string[], flags: ClashFlags) => {
    const options = { paths, arch: flags.arch, onProgress: showProgress };
    const wantsRename = (flags.rename ?? flags.prefix ?? flags.out) !== undefined;
    await emitWithPolicy(wantsRename ? await rename(options, flags) : await clash(options), flags);
  });
}

async function rename(options: ClashOptions, { rename: library, prefix, out: outDir }: ClashFlags): Promise<Report> {
  if (library === undefined || prefix === undefined || outDir === undefined) {
    throw new InputError('--rename, --prefix and --out go together, as in: --rename libfoo.a --prefix foo_ --out fix');
  }
  const { prepareRename } = await import('../../audit/clash/rename.js');
  const { report, outputs } = await prepareRename({ ...options, library, prefix, outDir });
  for (const { path } of outputs) refuseOverwriting(path, { isSource: true });
  for (const { path, text } of outputs) writeAtomically(path, text);
  return report;
}
