/** What the findings about one C++ declaration have in common. */
import type { CppDetails } from '../../model/cpp-interface.js';
import { locationOf } from '../../model/finding.js';
import type { Severity } from '../../model/rule.js';
import type { CppDeclaration } from '../../match/compare-entity.js';
import type { Draft } from '../old-rule.js';
import type { Fault } from './fault.js';

export function draftOf(fault: Fault, text: Pick<Draft, 'message' | 'details' | 'help' | 'group'>): Draft {
  const { declaration, symbols } = fault;
  const { name, place, cpp } = declaration;
  const details = [...(text.details ?? []), ...doubtsAbout(declaration)];
  return {
    severity: severityOf(declaration),
    name,
    symbol: symbols[0]?.symbol.name,
    signature: cpp.signature ? cpp.text : undefined,
    ...text,
    details: details.length > 0 ? details : undefined,
    locations: [place, ...symbols.slice(0, 1).map(locationOf)],
  };
}

function doubtsAbout({ cpp }: CppDeclaration): string[] {
  return [
    cpp.doubt,
    cpp.isInPrivateClass && cpp.access !== 'private' && 'Its class is private, so users may have no way to reach it.',
    isFallback(cpp) && 'It cannot read its arguments, so it may be there only for a decltype or sizeof.',
  ].filter((doubt) => typeof doubt === 'string');
}

function isFallback({ signature }: CppDetails): boolean {
  return signature?.isVariadic === true && signature.parameters.length === 0;
}

/** An error is a proof that some program fails to link, and these fall short of one. */
function severityOf(declaration: CppDeclaration): Severity {
  const { cpp } = declaration;
  if (cpp.hasValue) return 'note';
  return cpp.access === 'private' || cpp.isPure || doubtsAbout(declaration).length > 0 ? 'warning' : 'error';
}
