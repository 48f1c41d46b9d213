import type { Build } from '../model/build.js';
import type { HeaderSet } from '../model/declaration.js';
import type { Member } from '../model/library.js';
import { symbolOf } from '../names/decoration.js';
import { cHeadersOf } from './header-text.js';

/** The undefined symbols of the members that a C program can pull in, by using what the C headers declare. */
export function referencesForCUsers({ files, declarations }: HeaderSet, { definitions, target }: Build): Set<string> {
  const cHeaders = cHeadersOf(files);
  const memberOf = (symbol: string): Member | undefined => definitions.get(symbol)?.[0]?.member;
  const members = new Set(
    declarations
      .filter(({ linkage, place }) => linkage === 'c' && cHeaders.has(place.file))
      .flatMap((declaration) => memberOf(symbolOf(declaration, target)) ?? []),
  );
  const references = new Set<string>();
  // The loop also visits the members that it adds.
  for (const { symbols } of members) {
    for (const { name, state } of symbols) {
      const member = state === 'undefined' ? memberOf(name) : undefined;
      if (member) members.add(member);
      else if (state === 'undefined') references.add(name);
    }
  }
  return references;
}
