/** Adds to findings of absent symbols what the implementation files show. */
import { groupBy } from '../../model/collections.js';
import type { Finding } from '../../model/finding.js';
import { isDynamic } from '../../model/library.js';
import { fileNameOf, listOf } from '../../model/phrases.js';
import type { SourceDefinition } from '../../model/source-definition.js';
import { sourceNameOf } from '../../names/source-name.js';
import type { Build } from '../../model/build.js';

const ABSENCE_RULES = new Set(['missing-definition', 'unresolved-reference', 'not-exported']);

export function explainFromSources(
  findings: readonly Finding[],
  build: Build,
  readSources: () => SourceDefinition[],
): void {
  const absences = findings.filter(({ rule, severity }) => ABSENCE_RULES.has(rule) && severity !== 'note');
  if (absences.length === 0) return;
  const byName = groupBy(readSources(), ({ name }) => lastPartOf(name));
  const isBuilt = builtFileTest(readSources(), build);

  for (const finding of absences) {
    // An unqualified definition may stand inside its namespace.
    const namesakes =
      byName.get(lastPartOf(finding.name))?.filter(({ name }) => `::${finding.name}`.endsWith(`::${name}`)) ?? [];
    const definition = namesakes.find(({ isStatic }) => !isStatic) ?? namesakes[0];
    if (!definition) {
      if (finding.rule === 'missing-definition')
        finding.details = [...(finding.details ?? []), 'No definition was found in the sources.'];
      continue;
    }
    const cause = causeOf(definition, isBuilt(definition.place.file), finding, build);
    if (!cause) continue;
    finding.details = [cause.detail, ...(finding.details ?? [])];
    finding.help = cause.help ?? finding.help;
    finding.group = cause.group;
    finding.locations.push(definition.place);
  }
}

function causeOf(
  { place, isStatic, conditions }: SourceDefinition,
  isBuilt: boolean,
  { rule, signature }: Finding,
  build: Build,
): { detail: string; help?: string; group?: string } | undefined {
  const at = `It is defined at ${place.file}:${place.line}`;
  if (rule === 'not-exported') return { detail: `${at}.` };
  if (isStatic) return { detail: `${at}, as static.`, help: 'Remove static from the definition.' };
  if (!isBuilt) {
    return {
      detail: `${at}, which is not in ${build.libraries.some(isDynamic) ? build.label : 'the archive'}.`,
      help: `Add ${place.file} to the build.`,
      group: `names are defined in ${place.file}, which is not in ${build.label}`,
    };
  }
  if (conditions.length > 0) {
    const guard = listOf(conditions.map(({ text }) => text));
    return {
      detail: `${at}, but compiled out by ${guard}.`,
      help: 'Build with that condition true, or put the declaration under the same condition.',
      group: `names are compiled out of ${build.label} by ${guard}`,
    };
  }
  // A C++ definition of that name may be another overload.
  return signature === undefined
    ? { detail: `${at}, but not exported from there: the build may be out of date, or hide it.` }
    : undefined;
}

function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

/** A file was built if one of its definitions is there; if it has no others, its object's name has to tell. */
function builtFileTest(definitions: readonly SourceDefinition[], build: Build): (file: string) => boolean {
  const present = new Set(
    [...build.definitions.keys()].map((symbol) => lastPartOf(sourceNameOf(symbol, build.target).name)),
  );
  const built = new Set(
    definitions
      .filter(({ name, isStatic }) => !isStatic && present.has(lastPartOf(name)))
      .map(({ place }) => place.file),
  );
  // b.c becomes b.o, b.obj, b.c.o, libk_la-b.o or src_b.c.o.
  const objects = build.libraries.flatMap(({ path, members }) =>
    members.map(({ name }) => fileNameOf(name ?? path).replace(/\..*/, '')),
  );
  const stems = new Set(objects.flatMap((stem) => [stem, stem.replace(/^.*-/, '')]));
  const unconditional = new Set(
    definitions.filter(({ conditions }) => conditions.length === 0).map(({ place }) => place.file),
  );
  const isShared = build.libraries.some(isDynamic);
  return (file) =>
    built.has(file) || stems.has(fileNameOf(file).replace(/\..*/, '')) || (isShared && !unconditional.has(file));
}
