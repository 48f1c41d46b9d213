import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { DependencyLoader } from '../../src/linker/dependency-loader.js';
import { library } from '../support/link-records.js';
import { fixture } from '../support/workspace.js';

test.each([
  [['/vendor/renamed.so'], []],
  [[], ['libk.so.1']],
])('with the flags %j, the needed libraries %j are not found', (flags, names) => {
  const files = filesFrom({
    binaries: { '/vendor/renamed.so': readFileSync(fixture('release/libk.so.1')), '/libuser.so': '' },
  });
  const user = { ...library('/libuser.so', '?k_open'), needed: ['libk.so.1'] };
  const { unread } = new DependencyLoader(files, [user], { flags, prefersStatic: false }).loadAll();
  expect(unread.map(({ name }) => name)).toEqual(names);
});
