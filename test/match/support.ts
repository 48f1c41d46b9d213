import { readCppUnits } from '../../src/headers/declarations/cpp/read.js';
import { inlineCodeOf } from '../../src/headers/declarations/inline-code/inline-code.js';
import { preprocessHeaders } from '../../src/headers/preprocess-headers.js';
import { parseTriple } from '../../src/headers/targets/triple.js';
import { disk } from '../../src/io/disk.js';
import { indexBuild } from '../../src/symbols/build.js';
import { matchDeclarations } from '../../src/match/match.js';
import { unclaimedSymbolsOf } from '../../src/match/unclaimed.js';
import { applyRules } from '../../src/rules/index.js';
import { NO_RELATIVES } from '../support/check-records.js';
import { workspace } from '../support/workspace.js';

interface Setting {
  triple?: string;
  /** The library's further headers, by name. */
  own?: Record<string, string>;
  /** Other libraries' headers, by name. The host's own are out of sight. */
  foreign?: Record<string, string>;
  defines?: string[];
  kind?: 'object' | 'shared';
}

export function readCpp(text: string, { triple = 'x86_64-linux-gnu', own = {}, foreign = {}, defines }: Setting = {}) {
  const others = Object.entries(foreign).map(([name, content]) => [`other/${name}`, content]);
  const siblings = Object.entries(own).map(([name, content]) => [`own/${name}`, content]);
  const { root, path } = workspace({ 'own/k.hpp': text, ...Object.fromEntries([...siblings, ...others]) });
  const files = { ...disk, kindOf: (name: string) => (name.startsWith(root) ? disk.kindOf(name) : 'absent') };
  const target = parseTriple(triple);
  const options = { defines, systemIncludeDirs: others.length > 0 ? [path('other')] : [] };
  const preprocessed = preprocessHeaders(files, [path('own/k.hpp')], options, target);
  const { units } = preprocessed;
  const code = inlineCodeOf(units, preprocessed.files);
  return { ...readCppUnits(units), code, files: preprocessed.files, findMacro: units[0].findMacro, target };
}

/** The declarations that need a symbol, as written. */
export function promises(text: string): string[] {
  const { declarations, problems } = readCpp(text);
  const declared = declarations.filter(({ form }) => form === 'declared');
  return [
    ...declared.map(({ name, cpp }) => cpp?.text ?? `C ${name}`),
    ...problems.map(({ subject }) => `unread ${subject}`),
  ];
}

/** Audits a header against an object that defines these symbols. */
export function auditAgainst(text: string, names: string[], setting?: Setting) {
  const headers = readCpp(text, setting);
  const common = { state: 'defined', binding: 'global', kind: 'unknown', visibility: 'default', isMergeable: false };
  const symbols = names.map((name) => ({ name, ...common, size: 0, value: 0, letter: 'T' }));
  const library = {
    path: 'k.o',
    kind: setting?.kind ?? 'object',
    target: headers.target,
    members: [{ size: 0, symbols }],
    faults: [],
  };
  const matching = matchDeclarations(headers, indexBuild([library]));
  const dependencies = { systemLibraryOf: () => undefined, unread: () => [] };
  const findings = applyRules('check', {
    ...matching,
    dependencies,
    relatives: NO_RELATIVES,
    exportLists: [],
    prefixes: [],
  });
  return {
    findings: findings.filter(({ rule }) => /^(missing-definition|not-exported|\w+-mismatch)$/.test(rule)),
    accountsFor: (name: string) => !unclaimedSymbolsOf(matching).some(({ symbol }) => symbol.name === name),
  };
}

/** Each finding as "severity rule signature". */
export function faults(text: string, names: string[], setting?: Setting): string[] {
  const { findings } = auditAgainst(text, names, setting);
  return findings.map(({ severity, rule, name, signature }) => `${severity} ${rule} ${signature ?? name}`);
}
