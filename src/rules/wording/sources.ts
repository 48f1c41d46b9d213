/** What the implementation files show about a symbol that a link cannot find. */
import type { Build } from '../../model/build.js';
import { groupBy, memoize } from '../../model/collections.js';
import { isDynamic } from '../../model/library.js';
import { fileNameOf, lastPartOf, listOf } from '../../model/phrases.js';
import type { SourceDefinition } from '../../model/source-definition.js';
import { sourceNameOf } from '../../names/source-name.js';
import type { CheckContext } from '../check-context.js';
import type { Draft } from '../rule.js';

/** `referenced` is a name that the library uses and no header declares. */
export function withSource(
  draft: Draft,
  state: 'undefined' | 'unreachable' | 'referenced',
  context: CheckContext,
): Draft {
  if (!context.sources || draft.severity === 'note') return draft;
  const { byName, isBuilt } = indexSources(context);
  const { details = [] } = draft;
  // An unqualified definition may stand inside its namespace.
  const namesakes =
    byName.get(lastPartOf(draft.name))?.filter(({ name }) => `::${draft.name}`.endsWith(`::${name}`)) ?? [];
  const definition = namesakes.find(({ isStatic }) => !isStatic) ?? namesakes[0];
  if (!definition)
    return state === 'undefined'
      ? { ...draft, details: [...details, 'No definition was found in the sources.'] }
      : draft;

  const { place } = definition;
  const reason =
    state === 'unreachable' ? { clause: '' } : whyNotBuilt(definition, isBuilt(place.file), draft, context.build);
  if (!reason) return draft;
  return {
    ...draft,
    details: [`It is defined at ${place.file}:${place.line}${reason.clause}.`, ...details],
    help: reason.help ?? draft.help,
    group: reason.group ?? draft.group,
    locations: [...draft.locations, place],
  };
}

function whyNotBuilt(
  { place, isStatic, conditions }: SourceDefinition,
  isFileBuilt: boolean,
  { signature }: Draft,
  { libraries, label }: Build,
): { clause: string; help?: string; group?: string } | undefined {
  if (isStatic) {
    return { clause: ', as static', help: 'Remove static from the definition.', group: 'names are defined as static' };
  }
  if (!isFileBuilt) {
    return {
      clause: `, which is not in ${libraries.some(isDynamic) ? label : 'the archive'}`,
      help: `Add ${place.file} to the build.`,
      group: `names are defined in source files that are not in ${label}`,
    };
  }
  if (conditions.length > 0) {
    const guard = listOf(conditions.map(({ text }) => text));
    return {
      clause: `, but compiled out by ${guard}`,
      help: 'Build with that condition true, or put the declaration under the same condition.',
      group: `names are compiled out of ${label} by ${guard}`,
    };
  }
  // A C++ definition of that name may be another overload.
  if (signature) return undefined;
  return { clause: ', but not exported from there: the build may be out of date, or hide it' };
}

const indexSources = memoize(({ sources, build }: CheckContext) => ({
  byName: groupBy(sources!(), ({ name }) => lastPartOf(name)),
  isBuilt: builtFileTest(sources!(), build),
}));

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
