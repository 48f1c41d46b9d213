import type { Finding } from '../../model/finding.js';
import { fileNameOf } from '../../model/phrases.js';
import type { Evidence } from './evidence.js';
import { guardedHeaders } from './extern-c-guards.js';

/**
 * A C++ library may have a header that happens to read as C too. If it has no `extern "C"`, and the library defines its
 * functions only with C++ linkage, then C++ programs link, and it is only a guess that C programs are meant to.
 */
export function softenLanguageDoubts(findings: readonly Finding[], { headers, resolutions }: Evidence): void {
  if (!headers.cpp) return;
  const fileOf = ({ locations }: Finding): string | undefined => locations[0]?.file;
  const suspects = new Set(findings.filter(({ rule }) => rule === 'linkage-mismatch').map(fileOf));
  if (suspects.size === 0) return;
  for (const { state, declaration } of resolutions)
    if (state === 'defined' && declaration.kind === 'function') suspects.delete(declaration.place.file);
  const guarded = guardedHeaders(headers.files);
  const doubtful = headers.files.filter(
    (file) => file.language === 'c' && suspects.has(file.path) && !guarded.has(file),
  );
  const paths = new Set<string | undefined>(doubtful.map(({ path }) => path));

  for (const finding of findings) {
    if (!/^(linkage-mismatch|inline-without-definition)$/.test(finding.rule) || !paths.has(fileOf(finding))) continue;
    const doubt = `${fileNameOf(fileOf(finding)!)} reads as C. If it is meant for C++ alone, say so with --lang c++.`;
    finding.severity = 'warning';
    finding.details = [...(finding.details ?? []), doubt];
  }
}
