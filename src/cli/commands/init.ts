import type { Command } from 'commander';
import { gate } from '../../audit/gate/gate.js';
import { proposeConfig } from '../../audit/init.js';
import { disk } from '../../io/disk.js';
import { writeAtomically } from '../../io/write-file.js';
import { InputError } from '../../model/errors.js';
import { countOf, listOf, printable } from '../../model/phrases.js';
import { BASELINE_NAME, CONFIG_NAME } from '../../project/config.js';
import { summaryLine } from '../../report/outcome.js';
import { print } from '../output.js';
import { clearProgress, showProgress } from '../progress.js';

const EXAMPLES = `
Examples:
  symaudit init                          look for the public headers and the libraries
  symaudit init include/ build/libfoo.a  use these`;

export function define(command: Command): void {
  command
    .argument('[path...]', 'the headers and libraries (default: look for them)')
    .option('--force', `replace ${CONFIG_NAME} if there is one`)
    .addHelpText('after', EXAMPLES)
    .action(async (paths: string[], { force }: { force?: boolean }) => {
      if (!force && disk.kindOf(CONFIG_NAME) !== 'absent')
        throw new InputError(`${CONFIG_NAME}: exists already; --force replaces it`);
      const { file, text, buildCommand } = await proposeConfig({ paths });
      writeAtomically(file, text);
      printLines([`Wrote ${file}:`, '', ...text.split('\n')]);
      printLines(
        buildCommand
          ? ['No library is built yet.', `Next: build it (${buildCommand}), then run "symaudit".`]
          : await tryOut(file),
      );
    });
}

/** Runs the new gate once, to tell its user what to do next. */
async function tryOut(config: string): Promise<string[]> {
  try {
    const { report } = await gate({ config, onProgress: showProgress });
    const { errors } = report.summary;
    if (errors === 0) return [summaryLine(report), 'Next: commit the config, and run "symaudit" after every build.'];
    const failing = new Set(
      report.findings.filter(({ severity }) => severity === 'error').map(({ locations }) => locations[0]?.file),
    );
    const unmatched = (report.coverage ?? []).filter(({ file, defined }) => failing.has(file) && defined === 0);
    const doubt = `Nothing in ${listOf(unmatched.map(({ file }) => file))} is defined: is a library lacking from "inputs", or a header too many?`;
    return [
      summaryLine(report),
      ...(unmatched.length > 0 ? [doubt] : []),
      `Next: run "symaudit" to see the ${countOf(errors, 'error')}. To fail only on new ones, run "symaudit --update-baseline"`,
      `and commit ${BASELINE_NAME} with the config.`,
    ];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [
      `It does not work yet: ${error.message}`,
      'Next: build the library or correct "inputs", then run "symaudit".',
    ];
  } finally {
    clearProgress();
  }
}

function printLines(lines: readonly string[]): void {
  print(`${lines.map(printable).join('\n')}\n`);
}
