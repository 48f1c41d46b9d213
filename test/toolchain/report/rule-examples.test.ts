// Runs each page of docs/rules. A code block under a line such as "`k.h`:" is a file, and an `sh` block is commands.
// A fix with no commands of its own runs the example's again. The last symaudit command of each is the one judged.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RULES } from '../../../src/rules/index.js';
import { PROJECT_ROOT, SYMAUDIT, workspace } from '../../support/workspace.js';

const SYMAUDIT_THAT_RECORDS = `
symaudit() {
  case $1 in
    exports | snapshot) "$NODE" "$SYMAUDIT" "$@" ;;
    *) "$NODE" "$SYMAUDIT" "$1" --format json=findings.json "\${@:2}" || [ $? = 1 ] ;;
  esac
}`;

/** Findings that an example cannot help making as well. */
const COMPANIONS = { 'nothing-in-common': ['missing-definition'] };

function stepsOf(section: string) {
  const files = [...section.matchAll(/^`(\S+)`:\n\n```\w+\n(.*?)^```$/gms)].map(([, name, text]) => [name, text]);
  return { files, commands: /^```sh\n(.*?)^```$/ms.exec(section)?.[1] };
}

test.each(Object.keys(RULES))('the example of %s is reported, and its fix is not', (id) => {
  const page = readFileSync(join(PROJECT_ROOT, `docs/rules/${id}.md`), 'utf8');
  const [, example, fix] = page.split(/^## .*/m).map(stepsOf);
  const { env, write, run, read } = workspace();
  Object.assign(env, { NODE: process.execPath, SYMAUDIT });
  const rulesAfter = ({ files, commands = example.commands }) => {
    for (const [name, text] of files) write(name, text);
    run(`${SYMAUDIT_THAT_RECORDS}\nrm -f findings.json\n${commands}`);
    const { findings } = JSON.parse(read('findings.json'));
    return new Set(findings.filter(({ rule, severity }) => rule === id || severity !== 'note').map(({ rule }) => rule));
  };
  expect(rulesAfter(example)).toEqual(new Set([id, ...(COMPANIONS[id] ?? [])]));
  expect(rulesAfter(fix)).toEqual(new Set());
});
