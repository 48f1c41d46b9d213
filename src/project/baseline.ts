/** The file of known findings. It holds no lines or folders, so it outlives edits and serves every checkout. */
import { compareText } from '../model/collections.js';
import { InputError } from '../model/errors.js';
import type { Finding } from '../model/finding.js';
import { fileNameOf } from '../model/phrases.js';
import type { BaselineEntry } from '../model/policy.js';
import { type JsonValue, parseJson, refuseOtherVersion } from './json-file.js';

const BASELINE_VERSION = 1;

export function parseBaseline(file: string, text: string, command: string): BaselineEntry[] {
  const root = parseJson(file, text);
  const version = root.field('version');
  if (version?.isNumber()) refuseOtherVersion(version, BASELINE_VERSION);
  if (!version?.isNumber() || !root.field('findings')) throw new InputError(`${file}: is not a symaudit baseline`);

  const fields = root.fields(['version', 'command', 'findings']);
  const owner = fields.command?.text() ?? command;
  if (owner !== command)
    throw new InputError(`${file}: is the baseline of symaudit ${owner}; give ${command} a file of its own`);
  return fields.findings!.items().map(readEntry);
}

function readEntry(value: JsonValue): BaselineEntry {
  const { library, rule, symbol, severity } = value.fields(['library', 'rule', 'symbol', 'severity']);
  if (!rule || !symbol) return value.refuse('a baseline entry needs a "rule" and a "symbol"');
  return {
    library: library?.text(),
    rule: rule.text(),
    symbol: symbol.text(),
    severity: severity?.oneOf(['error', 'warning', 'note'], 'severity') ?? 'error',
    location: symbol.location(),
  };
}

/** Sorted, one entry a line, so that changes read well in a diff. */
export function formatBaseline(entries: readonly BaselineEntry[], command: string): string {
  const lines = [...entries]
    .sort((a, b) => compareText(keyOf(a), keyOf(b)))
    .map(({ library, rule, symbol, severity }) => {
      const fields = JSON.stringify({ library, rule, symbol, severity }, null, 1).replace(/\n ?/g, ' ');
      return `\n    ${fields}`;
    });
  const findings = lines.length > 0 ? `[${lines.join(',')}\n  ]` : '[]';
  return `{\n  "version": ${BASELINE_VERSION},\n  "command": "${command}",\n  "findings": ${findings}\n}\n`;
}

export function entryOf(finding: Finding, library: string | undefined): BaselineEntry {
  return { library, rule: finding.rule, symbol: subjectOf(finding).trim() || '(unnamed)', severity: finding.severity };
}

export function keyOf({ library = '', rule, symbol }: BaselineEntry): string {
  return `${library}\0${rule}\0${symbol}`;
}

function subjectOf({ name, symbol, signature, locations }: Finding): string {
  if (signature) return signature;
  // Without the underscore of Mach-O and 32-bit Windows, one baseline serves every platform.
  if (symbol) return symbol === `_${name}` ? name : symbol;
  return locations.some(({ file }) => file === name) ? fileNameOf(name) : name;
}
