export type Severity = 'error' | 'warning' | 'note';

/** Every rule, with its usual severity. The id also names its page under docs/rules. */
export const RULES = {
  'missing-definition': { severity: 'error', summary: 'Declared, and defined nowhere' },
  'not-exported': { severity: 'error', summary: 'Defined, but static, hidden, localised or only an old version' },
  'linkage-mismatch': { severity: 'error', summary: 'Defined under another spelling of the same name' },
  'signature-mismatch': { severity: 'error', summary: 'A C++ definition whose signature differs from the declaration' },
  'kind-mismatch': { severity: 'error', summary: 'A function, variable or thread-local on one side only' },
  'inline-without-definition': { severity: 'error', summary: 'A C99 inline function with no external definition' },
  'duplicate-definition': { severity: 'error', summary: 'Two strong definitions in one library or one link' },
  'symbol-collision': { severity: 'error', summary: 'One name defined by two libraries' },
  'unresolved-reference': { severity: 'error', summary: 'Used by the library, and provided by nothing' },
  'archive-index': { severity: 'error', summary: "An archive's index is absent or stale" },
  'bad-member': { severity: 'error', summary: 'An archive member that no linker can use' },
  'link-order': { severity: 'error', summary: 'Defined on the link line, but too early for this linker' },
  'not-pic': { severity: 'error', summary: 'Position-dependent code going into a shared library' },
  'removed-symbol': { severity: 'error', summary: 'Gone from the new release' },
  'changed-symbol': { severity: 'error', summary: 'Changed in kind, size, version or signature in the new release' },
  'export-list': { severity: 'error', summary: 'A version script or .def file that disagrees with the library' },
  'header-definition': { severity: 'warning', summary: 'A header defines a non-inline function or variable' },
  'missing-extern-c': { severity: 'warning', summary: 'A C header lacks the extern "C" guard that its siblings have' },
  'undeclared-export': { severity: 'warning', summary: 'Exported, and declared nowhere' },
  'missing-prefix': { severity: 'warning', summary: "A global name outside the library's namespace" },
  'system-clash': { severity: 'warning', summary: 'Defines a name of the C library that its headers do not declare' },
  'common-symbol': { severity: 'warning', summary: 'A tentative definition, which some linkers will not pull' },
  'duplicate-member': { severity: 'warning', summary: 'Two archive members with one name' },
  'lto-only': { severity: 'warning', summary: 'Members hold only compiler IR' },
  'dropped-initializer': { severity: 'warning', summary: 'A member with a constructor that the link never pulls in' },
  'nothing-in-common': { severity: 'warning', summary: 'Headers and binaries share no name' },
  'unread-input': { severity: 'warning', summary: 'An input, or part of one, that could not be read' },
  'unused-ignore': { severity: 'warning', summary: 'An ignore that matches no finding' },
  'stale-baseline': { severity: 'note', summary: 'A baseline entry whose finding is fixed' },
  'added-symbol': { severity: 'note', summary: 'New in this release' },
  'version-info': { severity: 'note', summary: 'The version that the new release should carry' },
} as const satisfies Record<string, { severity: Severity; summary: string }>;

export type RuleId = keyof typeof RULES;

export function isRuleId(text: string): text is RuleId {
  return Object.hasOwn(RULES, text);
}
