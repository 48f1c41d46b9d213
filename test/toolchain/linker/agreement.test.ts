import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { link } from '../../../src/audit/link/link.js';
import { workspace } from '../../support/workspace.js';
import { randomWorlds } from './random-links.js';

const SEED = Number(process.env.FUZZ_SEED ?? 5);
const LINES_EACH = 12;
const WORLDS = Math.ceil(Number(process.env.FUZZ_RUNS ?? 240) / LINES_EACH);

/** With -t twice, both linkers name each member as they take it, even in a link that then fails. */
function runLinker([program, ...args]: string[]) {
  const { status, stdout, error } = spawnSync(program, [...args, '-t', '-t'], { encoding: 'utf8' });
  if (error) throw error;
  const members = stdout
    .split('\n')
    .flatMap((line) => /^\(.*\)(\w+\.o)$|\((\w+\.o)\)$/.exec(line)?.slice(1).find(Boolean) ?? []);
  return { links: status === 0, members };
}

test.each(['ld.bfd', 'ld.lld'])(
  'the verdict and the pulled members equal those of %s on random lines',
  async (linker) => {
    const seen = { links: 0, fails: 0, corrected: 0 };
    for (const { sources, build, lines } of randomWorlds(SEED, WORLDS, LINES_EACH)) {
      const { root, path, run } = workspace(sources);
      run(build);
      for (const line of lines) {
        const inputs = line.map((word) => (word.endsWith('.o') ? path(word) : word));
        // lld changed its default for commons between versions.
        const commons = linker === 'ld.lld' ? ['--no-fortran-common', '--threads=1'] : [];
        const command = [linker, '-e', '0', '-o', path('out'), `-L${root}`, ...commons, ...inputs];
        const { findings, summary, listings } = await link({ command, members: true });
        const ours = {
          links: summary.errors === 0,
          members: listings![0].rows.map(([, member]) => basename(String(member))),
        };
        const theirs = runLinker(command);
        expect(ours, `${line.join(' ')}\n${JSON.stringify(sources, null, 1)}`).toEqual(theirs);
        seen[theirs.links ? 'links' : 'fails']++;

        const errors = findings.filter(({ severity }) => severity === 'error');
        if (errors.length > 0 && errors.every(({ rule }) => rule === 'link-order')) {
          const corrected = errors[0].help!.replace('Link with: ', '').split(' ');
          const { stderr } = spawnSync(corrected[0], corrected.slice(1), { encoding: 'utf8' });
          for (const { name } of errors)
            expect(stderr, corrected.join(' ')).not.toContain(`undefined reference to \`${name}'`);
          seen.corrected++;
        }
      }
    }
    // Lines that all fail, or all link, would prove little.
    expect(Math.min(seen.links, seen.fails)).toBeGreaterThan((WORLDS * LINES_EACH) / 6);
    if (linker === 'ld.bfd') expect(seen.corrected).toBeGreaterThan(0);
  },
);
