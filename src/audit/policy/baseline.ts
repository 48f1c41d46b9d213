import { readText } from '../../io/text.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Finding } from '../../model/finding.js';
import type { BaselineEntry } from '../../model/policy.js';
import { type RuleId, SEVERITIES } from '../../model/rule.js';
import { entryOf, formatBaseline, keyOf, parseBaseline } from '../../project/baseline.js';

export interface BaselineUpdate {
  file: string;
  /** For the caller to write. */
  text: string;
  entries: number;
  added: number;
  removed: number;
}

/** These describe a release and are no faults, so a baseline never hides them. */
const NEVER_KNOWN: RuleId[] = ['added-symbol', 'version-info'];

/** A baseline, and what one run's findings have matched of it. */
export class KnownFindings {
  private readonly listed: Map<string, BaselineEntry>;
  private readonly seen = new Map<string, BaselineEntry>();

  constructor(
    files: FileSystem,
    private readonly file: string,
    private readonly command: string,
    private readonly isUpdating: boolean,
    /** Whether this run covered the library that an entry is about. */
    private readonly isAudited: (entry: BaselineEntry) => boolean,
  ) {
    const entries = readEntries(files, file, command, isUpdating);
    this.listed = new Map(entries.map((entry) => [keyOf(entry), entry]));
  }

  /** A known warning that has become an error is a new fault. */
  accepts(finding: Finding, library: string | undefined): boolean {
    if (NEVER_KNOWN.includes(finding.rule)) return false;
    const entry = entryOf(finding, library);
    const key = keyOf(entry);
    const covers = (other?: BaselineEntry): boolean =>
      !!other && SEVERITIES.indexOf(other.severity) <= SEVERITIES.indexOf(entry.severity);
    if (!covers(this.seen.get(key))) this.seen.set(key, entry);
    return this.isUpdating || covers(this.listed.get(key));
  }

  staleEntries(): BaselineEntry[] {
    return this.isUpdating ? [] : this.unseenEntries().filter(this.isAudited);
  }

  update(): BaselineUpdate | undefined {
    if (!this.isUpdating) return undefined;
    const unseen = this.unseenEntries();
    const kept = unseen.filter((entry) => !this.isAudited(entry));
    const entries = [...kept, ...this.seen.values()];
    return {
      file: this.file,
      text: formatBaseline(entries, this.command),
      entries: entries.length,
      added: [...this.seen.keys()].filter((key) => !this.listed.has(key)).length,
      removed: unseen.length - kept.length,
    };
  }

  private unseenEntries(): BaselineEntry[] {
    return [...this.listed].flatMap(([key, entry]) => (this.seen.has(key) ? [] : entry));
  }
}

function readEntries(files: FileSystem, file: string, command: string, mayBeNew: boolean): BaselineEntry[] {
  if (files.kindOf(file) === 'absent') {
    if (mayBeNew) return [];
    throw new InputError(`${file}: no such baseline; --update-baseline writes it`);
  }
  const text = readText(files, file);
  return mayBeNew && text === '' ? [] : parseBaseline(file, text, command);
}
