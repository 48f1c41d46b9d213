/** Releases made of a header alone: the library defines just what that declares. */
import { judgeRelease } from '../../src/audit/diff/judge.js';
import { readSnapshot } from '../../src/audit/diff/read-snapshot.js';
import { readHeaders } from '../../src/headers/read-headers.js';
import { parseTriple } from '../../src/headers/targets/triple.js';
import { needsSymbol } from '../../src/model/declaration.js';
import type { ReadLibrary } from '../../src/model/release.js';
import { formatSnapshot } from '../../src/project/snapshot/file.js';
import { conventionOf } from '../../src/release/conventions.js';
import { declaredTypesOf } from '../../src/release/declared-types.js';
import { withStoredTypes } from '../../src/release/store-types.js';
import { spellCType } from '../../src/types/spell.js';
import { machineWith } from '../headers/preprocess/support.js';
import { library } from './support.js';
import { sidesOf } from './type-catalog.js';

export async function releasesOf(header: string, file = 'k.h', triple = 'x86_64-linux-gnu') {
  const target = parseTriple(triple);
  const read = async (text: string) => {
    const files = machineWith({ [file]: text.replaceAll(' END', ';') });
    const headers = await readHeaders(files, [file], { prototypes: true }, target);
    const symbols = headers.declarations
      .filter((each) => needsSymbol(each) && each.type)
      .map((each) => ({
        symbol: each.name,
        type: each.type,
        prototype: spellCType(each.type!),
        convention: conventionOf(each, target),
      }));
    return library(symbols, { triple, declared: declaredTypesOf(headers) });
  };
  const [old, next] = sidesOf(header);
  return [await read(old), await read(next)] as [ReadLibrary, ReadLibrary];
}

export const snapshotText = (release: ReadLibrary) => formatSnapshot([withStoredTypes(release)], () => undefined);

export function throughSnapshot(release: ReadLibrary) {
  return readSnapshot(machineWith({ 'api.json': snapshotText(release) }), 'api.json', undefined)[0]!;
}

export const judge = (old: ReadLibrary, next: ReadLibrary) =>
  judgeRelease({ pairs: [[old, next]], removed: [], added: [] });

/** Each changed type as "severity name". */
export function changedTypes(old: ReadLibrary, next: ReadLibrary) {
  const findings = judge(old, next).findings.filter(({ rule }) => rule === 'changed-type');
  return findings.map(({ severity, name }) => `${severity} ${name}`).join(', ');
}
