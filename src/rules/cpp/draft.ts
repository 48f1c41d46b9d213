/** What the findings about one C++ declaration have in common. */
import { locationOf } from '../../model/finding.js';
import type { Severity } from '../../model/rule-catalog.js';
import type { CppDeclaration } from '../../names/signatures/compare-entity.js';
import type { Draft } from '../rule.js';
import type { Fault } from './fault.js';

export function draftOf(fault: Fault, text: Pick<Draft, 'message' | 'details' | 'help' | 'group'>): Draft {
  const { declaration, symbols } = fault;
  const { name, place, cpp } = declaration;
  const details = [...(text.details ?? []), ...(cpp.doubt ? [cpp.doubt] : [])];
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

/** An error is a proof that some program fails to link, and these fall short of one. */
function severityOf({ cpp }: CppDeclaration): Severity {
  if (cpp.hasValue) return 'note';
  return cpp.access === 'private' || cpp.isPure || cpp.doubt ? 'warning' : 'error';
}
