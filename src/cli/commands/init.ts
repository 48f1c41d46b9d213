import type { Command } from 'commander';
import { gate } from '../../audit/gate/gate.js';
import { proposeConfig } from '../../audit/init.js';
import { disk } from '../../io/disk.js';
import { writeAtomically } from '../../io/write-file.js';
import { InputError } from '../../model/errors.js';
import { printable } from '../../model/phrases.js';
import type { Report } from '../../model/report.js';
import { BASELINE_NAME, CONFIG_NAME } from '../../project/config.js';
import { initAdvice } from '../../report/init-advice.js';
import { print } from '../output.js';
import { clearProgress, showProgress } from '../progress.js';

const EXAMPLES = `
Examples:
  symaudit init                          look for the public headers and the libraries
  symaudit init --build ../out           the same, with a build outside the project
  symaudit init include/ build/libfoo.a  use these`;

export function define(command: Command): void {
  command
    .argument('[path...]', 'the headers and libraries (default: look for them)')
    .option('--build <dir>', 'the build folder (default: look for one in the project)')
    .option('--force', `replace ${CONFIG_NAME} if there is one`)
    .addHelpText('after', EXAMPLES)
    .action(async (paths: string[], { build, force }: { build?: string; force?: boolean }) => {
      if (!force && disk.kindOf(CONFIG_NAME) !== 'absent')
        throw new InputError(`${CONFIG_NAME}: exists already; --force replaces it`);
      const { file, text, buildCommand, evidence } = await proposeConfig({ paths, build });
      writeAtomically(file, text);
      printLines([`Wrote ${file}:`, '', ...text.split('\n')]);
      printLines(
        buildCommand
          ? [
              'No library is built yet, so these inputs could not be checked.',
              `Next: build it (${buildCommand}), then run "symaudit init --force" to check them.`,
            ]
          : initAdvice(evidence, await tryOut(file), BASELINE_NAME),
      );
    });
}

/** The new gate's first report, or why it gives none. */
async function tryOut(config: string): Promise<Report | string> {
  try {
    return (await gate({ config, onProgress: showProgress })).report;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  } finally {
    clearProgress();
  }
}

function printLines(lines: readonly string[]): void {
  print(`${lines.map(printable).join('\n')}\n`);
}
