import { hostTarget } from '../../headers/targets/triple.js';
import { disk } from '../../io/disk.js';
import { pathFrom } from '../../io/paths.js';
import { replayLink } from '../../linker/replay.js';
import { type LinkerName, namedLibrariesOf } from '../../model/link.js';
import type { Report } from '../../model/report.js';
import { memberListings, whyListings } from './listings.js';
import { unusedListings } from './unused-listings.js';
import { applyRules } from '../../rules/index.js';
import { makeReport } from '../findings/make-report.js';
import type { JobOptions } from '../options.js';

export interface LinkOptions extends JobOptions {
  /** The compiler or linker and its arguments, as words or as one string; or a file that holds them. It is never run. */
  command: string | string[];
  /** Whose rules to follow. By default the line decides, and then the target. */
  linker?: LinkerName;
  /** Symbols or members whose presence to explain, in `listings`. */
  why?: string[];
  /** List the members that are pulled in and left out, in `listings`. */
  members?: boolean;
  /** List the functions that pulled members bring unused, and what `--gc-sections` would save, in `listings`. */
  unusedCode?: boolean;
  /** Where LIBRARY_PATH, LD_LIBRARY_PATH, LD_RUN_PATH and LIB are read; the process's own by default. */
  environment?: Record<string, string | undefined>;
}

const SEVERITIES = ['error', 'warning', 'note'];

/** Replays a link line without running it, and reports what the linker would refuse or silently get wrong. */
export async function link(options: LinkOptions): Promise<Report> {
  const { files = disk, environment = process.env, why = [], members } = options;
  const replay = replayLink(files, { ...options, environment, host: hostTarget() });

  const findings = applyRules('link', replay);
  findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const report = withPathsFrom(replay.folder, makeReport('link', findings, namedLibrariesOf(replay.inputs)));
  const listings = [
    ...why.flatMap((subject) => whyListings(subject, replay)),
    ...(members ? memberListings(replay) : []),
    ...(options.unusedCode ? unusedListings(replay.findUnusedCode()) : []),
  ];
  return listings.length > 0 ? { ...report, listings } : report;
}

/** A report's paths count from the working folder, wherever the line runs. */
function withPathsFrom(folder: string | undefined, report: Report): Report {
  if (folder === undefined) return report;
  const moved = <Item extends { file: string }>(item: Item): Item => ({ ...item, file: pathFrom(folder, item.file) });
  const findings = report.findings.map((finding) => ({ ...finding, locations: finding.locations.map(moved) }));
  return { ...report, findings, libraries: report.libraries.map(moved) };
}
