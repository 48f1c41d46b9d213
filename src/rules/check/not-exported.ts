import { locationOf } from '../../model/finding.js';
import { isDynamic, type Library, type LinkSymbol, type PlacedSymbol } from '../../model/library.js';
import { libraryLabel, memberLabel } from '../../model/phrases.js';
import type { Draft, Rule } from '../old-rule.js';
import type { Evidence } from './evidence.js';
import { type LackingMarker, markerFinder } from './export-marker.js';
import { isRequired } from './resolve.js';
import { membersOf, promiseOf } from './wording.js';

/** Written, but out of a link's reach. */
export const notExported: Rule<Evidence> = {
  id: 'not-exported',
  *check(evidence) {
    const findMarker = markerFinder(evidence);
    const versioned = new Set(evidence.build.libraries.filter(hasVersions));
    for (const { declaration, symbol, state, definitions } of evidence.resolutions) {
      if (state !== 'unreachable' || declaration.form !== 'declared' || !isRequired(declaration)) continue;
      const { library } = definitions[0]!;
      const label = libraryLabel(library);
      const cause = isDynamic(library)
        ? sharedCause(definitions, findMarker(declaration), versioned.has(library))
        : staticCause(definitions);
      const isMarkedHidden = declaration.visibility === 'hidden' && isDynamic(library);
      yield {
        name: declaration.name,
        symbol,
        message: `${promiseOf(declaration)}, but ${label} does not export it`,
        ...(isMarkedHidden ? hiddenByHeader(declaration.exportMacro) : cause),
        locations: [declaration.place, ...definitions.map(locationOf)],
      };
    }
  },
};

type Cause = Pick<Draft, 'details' | 'help' | 'group'>;

function hasVersions(library: Library): boolean {
  return (
    isDynamic(library) &&
    library.members.some(({ symbols }) => symbols.some((symbol) => symbol.version && symbol.state === 'defined'))
  );
}

function hiddenByHeader(macro: string | undefined): Cause {
  return {
    details: [`The declaration itself asks for hidden visibility${macro ? `, through ${macro}` : ''}.`],
    help: 'Give it default visibility, or move it to a private header.',
    group: 'names are declared with hidden visibility',
  };
}

function staticCause(definitions: PlacedSymbol[]): Cause {
  return {
    details: [`It is static in ${membersOf(definitions)}.`],
    help: 'Remove static from the definition, or remove the declaration.',
  };
}

function sharedCause(definitions: PlacedSymbol[], marker: LackingMarker | undefined, isVersioned: boolean): Cause {
  const old = definitions.find(({ symbol }) => symbol.version?.isDefault === false);
  if (old) {
    const { name, version } = old.symbol;
    return {
      details: [`${memberLabel(old)} keeps it only as ${name}@${version!.name}, for programs that are already linked.`],
      help: `Make a version the default (${name}@@${version!.name}), or remove the declaration.`,
    };
  }
  const [definition] = definitions as [PlacedSymbol];
  const { how, help } = whyLocal(definition.symbol, isVersioned ? 'version script' : 'export list');
  return {
    details: [`${memberLabel(definition)} defines it ${how}.`, ...(marker ? [marker.detail] : [])],
    help: marker?.help ?? help,
    group: `names are declared, but local to ${libraryLabel(definition.library)}`,
  };
}

/** Linkers make a hidden symbol local, and not all of them keep a trace of why. */
function whyLocal({ visibility, isLocalized }: LinkSymbol, list: string): { how: string; help: string } {
  if (visibility === 'hidden') return { how: 'with hidden visibility', help: 'Give it default visibility.' };
  const help =
    list === 'version script'
      ? `add it to the ${list}, and give it default visibility.`
      : `give it default visibility, and add it to any ${list}.`;
  if (isLocalized)
    return {
      how: `as a local symbol: it has hidden visibility, or is left out of the ${list}`,
      help: help.charAt(0).toUpperCase() + help.slice(1),
    };
  return {
    how: `as a local symbol: it is static, hidden, or left out of the ${list}`,
    help: `Remove static from the definition; or ${help}`,
  };
}
