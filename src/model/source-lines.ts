import { memoize } from './collections.js';
import type { HeaderFile } from './declaration.js';
import type { Finding } from './finding.js';
import type { SourcePlace } from './source-place.js';

type Files = readonly Pick<HeaderFile, 'path' | 'text'>[];

/** A generated header can be one line long, and a report needs only its start. */
const MAX_SOURCE_LINE = 2000;

export const lineReaderOf = memoize((files: Files): ((file: string, line: number) => string | undefined) => {
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  const split = new Map<string, string[] | undefined>();
  return (file, line) => {
    if (!split.has(file)) split.set(file, texts.get(file)?.split('\n'));
    return split.get(file)?.[line - 1];
  };
});

/** Gives each finding that starts in a header the text for its code frame. */
export function withSourceLines(findings: readonly Finding[], files: Files): Finding[] {
  return findings.map((finding) => {
    const [first, ...others] = finding.locations;
    const text = first?.line === undefined ? undefined : lineReaderOf(files)(first.file, first.line);
    if (text === undefined) return finding;
    return {
      ...finding,
      locations: [{ ...first!, sourceLine: text.slice(0, MAX_SOURCE_LINE) }, ...others],
    };
  });
}

/** The text from a place to the end of so many lines. */
export function textFrom({ file, line, column }: SourcePlace, lineCount: number, files: Files): string {
  const lines = Array.from({ length: lineCount }, (_, offset) => lineReaderOf(files)(file, line + offset) ?? '');
  return lines.join('\n').slice(column - 1);
}
