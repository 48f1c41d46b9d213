import { compareText } from '../../model/collections.js';
import { type Declaration, needsSymbol } from '../../model/declaration.js';
import type { RuleId } from '../../model/rule.js';
import type { HeaderCoverage } from '../../model/report.js';
import type { BuildAudit } from './audit-build.js';

const UNLINKABLE = new Set<RuleId>([
  'missing-definition',
  'not-exported',
  'linkage-mismatch',
  'signature-mismatch',
  'kind-mismatch',
  'inline-without-definition',
]);

/** For each header, its declarations that need a symbol on any target, and those that no build breaks. */
export function coverageOf(audits: readonly BuildAudit[]): HeaderCoverage[] {
  const headerSets = new Set(audits.map(({ headers }) => headers));
  const declared = new Map<string, Set<string>>();
  const broken = new Map<string, Set<string>>();
  for (const { files, declarations } of headerSets) {
    for (const { path, dormancy } of files) if (dormancy === undefined) setIn(declared, path);
    declarations.filter(needsSymbol).forEach((each) => setIn(declared, each.place.file).add(keyOf(each)));
  }
  const faults = audits.flatMap(({ findings }) => findings.filter(({ rule }) => UNLINKABLE.has(rule)));
  for (const { name, signature, locations } of faults) {
    const [place] = locations;
    if (place) setIn(broken, place.file).add(`${place.line} ${signature ?? name}`);
  }
  return [...declared]
    .map(([file, { size }]) => ({
      file,
      declarations: size,
      defined: Math.max(0, size - (broken.get(file)?.size ?? 0)),
    }))
    .sort((a, b) => compareText(a.file, b.file));
}

function keyOf({ name, cpp }: Declaration): string {
  return cpp ? cpp.text : name;
}

function setIn(sets: Map<string, Set<string>>, key: string): Set<string> {
  return sets.get(key) ?? sets.set(key, new Set()).get(key)!;
}
