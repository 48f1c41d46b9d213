/** From one declaration's tokens to the names that it declares. */
import type { Token } from '../../unit.js';
import type { Declarator, ShapeParser } from './declarators.js';
import { type Outline, outline, type Repair } from './outline.js';
import { repairsOf } from './repairs.js';
import type { Extent } from './split.js';

export interface ParsedDeclaration extends Outline {
  extent: Extent;
  declarators: Declarator[];
  /** Set if it made sense only without some words. */
  repair: Repair | undefined;
}

export function parseDeclaration(
  tokens: readonly Token[],
  extent: Extent,
  shapes: ShapeParser,
  isTypeName: (name: string) => boolean,
): ParsedDeclaration | undefined {
  const asWritten = attempt(tokens, extent, shapes, isTypeName);
  if (asWritten) return asWritten;
  for (const repair of repairsOf(tokens, extent, isTypeName)) {
    const repaired = attempt(tokens, extent, shapes, isTypeName, repair);
    if (repaired) return repaired;
  }
  return undefined;
}

function attempt(
  tokens: readonly Token[],
  extent: Extent,
  shapes: ShapeParser,
  isTypeName: (name: string) => boolean,
  repair?: Repair,
): ParsedDeclaration | undefined {
  const found = outline(tokens, extent, repair);
  const declarators = found && shapes.parse(found.shape, extent.hasBody);
  if (!declarators) return undefined;
  const { specifiers, typeName, shape, shapeIndexes, specifierIndexes } = found;
  if (declarators.length === 0 && !specifiers.includes('tag') && (repair || !specifiers.includes('typedef')))
    return undefined;
  // `DECLARE(thing);` is a macro that is not defined, not a variable in parentheses.
  const isMacroCall = shape.startsWith('(x') && declarators[0]?.derivation === 'plain' && !isTypeName(typeName ?? '');
  return isMacroCall && !specifiers.includes('builtin') && !specifiers.includes('typedef')
    ? undefined
    : { specifiers, typeName, shape, shapeIndexes, specifierIndexes, extent, declarators, repair };
}

export function nameIndexOf({ shapeIndexes }: Outline, { nameOffset }: Declarator): number {
  return shapeIndexes[nameOffset]!;
}
