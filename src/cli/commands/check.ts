import type { Command } from 'commander';
import { check } from '../../audit/check.js';
import { addHeaderFlags, collect, type HeaderFlags, headerOptionsFrom } from '../header-flags.js';
import { showProgress } from '../progress.js';
import { addReportFlags, emitReport, type ReportFlags } from '../report-flags.js';

interface CheckFlags extends HeaderFlags, ReportFlags {
  arch?: string;
  sources?: string[];
  dep?: string[];
  undefined: boolean;
  prefix?: string[];
}

export function define(command: Command): void {
  command
    .argument('[path...]', 'headers, folders and binaries, in any order')
    .option('--arch <name>', 'audit only this slice of a universal file')
    .option('--sources <dir>', 'look here to say why a definition is absent', collect)
    .option('--dep <library>', 'a library that this one may use: a path, or -lname', collect)
    .option('--no-undefined', 'all dependencies are named, so any unresolved reference is an error')
    .option('--prefix <prefix>', 'report global names that do not start with this', collect);
  addReportFlags(addHeaderFlags(command)).action(async (paths: string[], flags: CheckFlags) => {
    const report = await check({
      ...headerOptionsFrom(flags),
      paths,
      arch: flags.arch,
      sources: flags.sources,
      dependencies: flags.dep,
      noUndefined: !flags.undefined,
      prefixes: flags.prefix,
      onProgress: showProgress,
    });
    await emitReport(report, flags);
  });
}
