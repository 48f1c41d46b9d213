/** What findings say of debug information. */
import type { DebugDefinition, DebugProblem } from '../../model/debug-info.js';
import type { Location } from '../../model/finding.js';
import { libraryLabel } from '../../model/phrases.js';
import type { Draft } from '../rule.js';

/** For the rule unread-input. */
export function describeDebugProblem({ library, cause, reason }: DebugProblem): Draft {
  const name = libraryLabel(library);
  const isDamaged = cause === 'damaged';
  return {
    name: `debug information of ${name}`,
    severity: isDamaged ? 'warning' : 'note',
    message: `debug information of ${name} ${isDamaged ? 'could not be read' : 'is in a file that was not found'}`,
    details: [`${reason}.`, 'The types that it describes were not compared. Names were audited as usual.'],
    help: isDamaged ? 'Rebuild the library, or pass --no-debug-info.' : "Name that file's folder with --debug-dir.",
    locations: [{ file: library.path }],
  };
}

/** `src/k.c:12`. */
export function labelOfPlace({ file, line }: NonNullable<DebugDefinition['place']>): string {
  return `${file}:${line}`;
}

export function locationsAt(place: DebugDefinition['place']): Location[] {
  return place ? [{ file: place.file, line: place.line }] : [];
}
