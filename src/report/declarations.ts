import type { DeclarationList, ListedDeclaration } from '../model/declaration-list.js';
import { countOf, printable } from '../model/phrases.js';
import { findingLines } from './text/finding.js';
import { paletteOf } from './text/style.js';
import { typeLines } from './text/type-listing.js';

const FORMS = {
  declared: [],
  'inline-definition': ['inline'],
  defined: ['defined here'],
  'self-contained': ['needs no symbol'],
};

/** One line for each declaration, in the form that editors and grep know. */
export function formatDeclarations(list: DeclarationList, hasColor: boolean): string {
  const { declarations, types, headers, findings } = list;
  const palette = paletteOf(hasColor);
  const lines = declarations.map((declaration) => {
    const { file, line, kind, name, signature, type } = declaration;
    const remarks = remarksOn(declaration);
    const subject = palette.strong(printable(signature ?? name)) + (type ? `: ${printable(type)}` : '');
    return `${printable(file)}:${line}: ${kind} ${subject}${remarks && palette.faint(`  [${printable(remarks)}]`)}`;
  });
  const counts = countOf(declarations.length, 'declaration') + (types ? ` and ${countOf(types.length, 'type')}` : '');
  const unknown = types?.filter(({ unknownBecause }) => unknownBecause).length;
  const gap = unknown ? ` The layout of ${countOf(unknown, 'type')} is not known.` : '';
  const total = `${counts} in ${countOf(headers.length, 'header')}.${gap}`;
  const layouts = (types ?? []).map((type) => typeLines(type, palette));
  const blocks = [lines, ...layouts, ...findings.map((finding) => findingLines(finding, palette)), [total]];
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join('\n'))
    .join('\n\n')}\n`;
}

function remarksOn({ name, symbol, form, isWeak, visibility, conditions }: ListedDeclaration): string {
  return [
    ...(symbol !== undefined && symbol !== name ? [`symbol ${symbol}`] : []),
    ...FORMS[form],
    ...(isWeak ? ['weak'] : []),
    ...(visibility === 'hidden' ? ['hidden'] : []),
    ...conditions,
  ].join('; ');
}
