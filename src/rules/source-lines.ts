import type { HeaderFile } from '../model/declaration.js';
import type { Finding } from '../model/finding.js';

export type LineReader = (file: string, line: number) => string | undefined;

/** A generated header can be one line long, and a report needs only its start. */
const MAX_SOURCE_LINE = 2000;

export function lineReaderOf(files: readonly Pick<HeaderFile, 'path' | 'text'>[]): LineReader {
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  const split = new Map<string, string[] | undefined>();
  return (file, line) => {
    if (!split.has(file)) split.set(file, texts.get(file)?.split('\n'));
    return split.get(file)?.[line - 1];
  };
}

/** Gives each finding that starts in a header the text for its code frame. */
export function attachSourceLines(findings: readonly Finding[], readLine: LineReader): void {
  for (const { locations } of findings) {
    const first = locations[0];
    const sourceLine = first?.line === undefined ? undefined : readLine(first.file, first.line);
    if (first && sourceLine !== undefined)
      locations[0] = { ...first, sourceLine: sourceLine.slice(0, MAX_SOURCE_LINE) };
  }
}
