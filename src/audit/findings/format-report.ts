import { resolve } from 'node:path';
import { packageVersion, readPackageFile } from '../../io/package-files.js';
import { InputError } from '../../model/errors.js';
import type { Report } from '../../model/report.js';
import { FORMAT_NAMES, type FormatName, FORMATS, isFormatName } from '../../report/formats.js';
import type { FailOn } from '../../report/outcome.js';
import { RULES } from '../../rules/index.js';

export interface FormatOptions {
  /** Colour the text format with terminal escapes. */
  color?: boolean;
  /** Show every finding in full, where a format would fold a long run. */
  verbose?: boolean;
  /** The columns that the text format may fill; 100 by default. */
  width?: number;
  /** The least severity that counts as a failure, in formats that give a verdict; `error` by default. */
  failOn?: FailOn;
  /** The folder that paths start from in formats for CI services; the working folder by default. */
  root?: string;
}

/** A report as the text that `--format` would write. */
export async function formatReport(report: Report, format: FormatName, options: FormatOptions = {}): Promise<string> {
  if (!isFormatName(format)) throw new InputError(`${format}: not a format; use ${FORMAT_NAMES.join(', ')}`);
  const { color = false, verbose = false, width = 100, failOn = 'error', root = '.' } = options;
  const formatter = await FORMATS[format].load();
  const folders = { cwd: process.cwd(), root: resolve(root) };
  return formatter(report, {
    color,
    verbose,
    width,
    failOn,
    ...folders,
    version: packageVersion(),
    rules: RULES,
    readPackageFile,
  });
}
