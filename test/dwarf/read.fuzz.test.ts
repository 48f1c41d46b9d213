import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { readDebugInfo } from '../../src/audit/inputs/debug-info.js';
import { loadBinary } from '../../src/binaries/load.js';
import { readHeaders } from '../../src/headers/read-headers.js';
import { parseTriple } from '../../src/headers/targets/triple.js';
import { checkTypes } from '../../src/audit/check/types.js';
import { matchDeclarations } from '../../src/match/match.js';
import { unlessRefused } from '../../src/model/errors.js';
import { layoutMismatch } from '../../src/rules/layout-mismatch.js';
import { prototypeMismatch } from '../../src/rules/prototype-mismatch.js';
import { indexBuild } from '../../src/symbols/build.js';
import { mutationsOf, RUNS } from '../binaries/mutations.js';
import { fixture } from '../support/workspace.js';
import { BUILT, HEADER } from './support.js';

/** The binary to audit when a file that it names is damaged. */
const OWNERS = {
  'split.dwo': 'split.o',
  'packed.so.dwp': 'packed.so',
  'linked.debug': 'linked.so',
  'dwz.debug': 'dwz.so',
};
const HEADERS = {
  'k.h': HEADER,
  'k.hpp': readFileSync(fixture('dwarf/k.cpp'), 'utf8').replace(/^(int|void) Shape::.*|\{ return \{held.*/gm, ';'),
};

test.each(Object.keys(BUILT))('%s, however damaged, gives findings and at most one problem', async (name) => {
  const path = OWNERS[name] ?? name;
  const header = name.startsWith('cpp-') ? 'k.hpp' : 'k.h';
  const headers = await readHeaders(filesFrom({ binaries: HEADERS }), [header], {}, parseTriple('x86_64-linux-gnu'));
  let compared = 0;
  const survives = fc.asyncProperty(mutationsOf(BUILT[name]), async (damaged) => {
    const files = filesFrom({ binaries: { ...BUILT, [name]: damaged } });
    const libraries = unlessRefused(() => loadBinary(files, path));
    if (!libraries) return;
    const matching = matchDeclarations(headers, indexBuild(libraries));
    const types = await checkTypes(matching, await readDebugInfo(files, libraries, {}));
    for (const rule of [prototypeMismatch, layoutMismatch]) Array.from(rule.check!({ ...matching, types } as never));
    expect(types.problems.length).toBeLessThanOrEqual(1);
    compared += types.compared.length;
  });
  await fc.assert(survives, { ...RUNS, numRuns: RUNS.numRuns / 2 });
  // Any change to a file that is known by its checksum rules it out.
  if (name !== 'linked.debug') expect(compared).toBeGreaterThan(0);
});
