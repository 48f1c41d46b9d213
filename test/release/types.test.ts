import { beforeAll, describe, expect, test } from 'vitest';
import { loadGrammar } from '../../src/headers/declarations/grammar.js';
import { changedTypes, judge, releasesOf, throughSnapshot } from './from-headers.js';
import { C_CHANGES, CPP_CHANGES } from './type-catalog.js';

beforeAll(() => Promise.all([loadGrammar('c'), loadGrammar('c++')]));

describe.each([
  ['k.h', C_CHANGES],
  ['k.hpp', CPP_CHANGES],
])('%s', (file, changes) => {
  test.each(changes)('%s', async (_, header, expected) => {
    const [old, next] = await releasesOf(header, file);
    expect(changedTypes(old, next)).toBe(expected);
    expect(changedTypes(throughSnapshot(old), next)).toBe(expected);
    expect(judge(throughSnapshot(next), next).findings).toEqual([]);
  });
});
