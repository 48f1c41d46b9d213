import type { TranslationUnit } from './unit.js';

/**
 * By file, the names that other libraries' headers seem to declare, and their namespaces as `k::`. Punctuation tells
 * them, since this only has to show whose a name is.
 */
export function foreignNamesOf(units: readonly TranslationUnit[]): Map<string, Set<string>> {
  const byFile = new Map<string, Set<string>>();
  for (const unit of units) {
    const tokens = unit.foreignTokens();
    tokens.forEach((token, index) => {
      if (token.kind !== 'identifier') return;
      const isNamespace = tokens[index - 1]?.text === 'namespace';
      if (!isNamespace && !/^[(;[]$/.test(tokens[index + 1]?.text ?? '')) return;
      const { file } = unit.placeOf(token);
      if (!byFile.has(file)) byFile.set(file, new Set());
      byFile.get(file)!.add(isNamespace ? `${token.text}::` : token.text);
    });
  }
  return byFile;
}
