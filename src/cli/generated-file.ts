import type { GeneratedFile } from '../audit/diff/snapshot.js';
import { refuseOverwriting, writeAtomically } from '../io/write-file.js';
import { countOf, printable } from '../model/phrases.js';
import { foldFindings } from '../report/text-fold.js';
import { paletteOf } from '../report/text-style.js';
import { print } from './output.js';
import { clearProgress } from './progress.js';

const WIDTH = 100;

/** Writes to `output` or to standard output. Warnings go to standard error, so that a redirection keeps them out. */
export function emitGeneratedFile({ text, symbols, findings }: GeneratedFile, output?: string): void {
  clearProgress();
  for (const block of foldFindings(findings, paletteOf(false), WIDTH).blocks)
    process.stderr.write(`${block.join('\n')}\n\n`);
  if (output === undefined || output === '-') return print(text);
  refuseOverwriting(output);
  writeAtomically(output, text);
  process.stderr.write(`symaudit: wrote ${countOf(symbols, 'symbol')} to ${printable(output)}\n`);
}
