import type { GeneratedFile } from '../audit/diff/snapshot.js';
import { refuseOverwriting, writeAtomically } from '../io/write-file.js';
import { countOf, printable } from '../model/phrases.js';
import { foldToFit } from '../report/fold/blocks.js';
import { blockLines } from '../report/text/report.js';
import { paletteOf } from '../report/text/style.js';
import { print } from './output.js';
import { clearProgress } from './progress.js';

/** Writes to `output` or to standard output. Warnings go to standard error, so that a redirection keeps them out. */
export function emitGeneratedFile({ text, symbols, findings }: GeneratedFile, output?: string): void {
  clearProgress();
  for (const block of foldToFit(findings))
    process.stderr.write(`${blockLines(block, paletteOf(false)).join('\n')}\n\n`);
  if (output === undefined || output === '-') return print(text);
  refuseOverwriting(output);
  writeAtomically(output, text);
  process.stderr.write(`symaudit: wrote ${countOf(symbols, 'symbol')} to ${printable(output)}\n`);
}
