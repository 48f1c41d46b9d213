/**
 * Reduces a declaration to its specifiers and the shape of its declarators: `int *f(char *s), g[4]` has the shape
 * `*x(),x[]`. Thousands of declarations share a dozen shapes, so the parser has almost nothing to do.
 */
import { skipBrackets } from '../tokens.js';
import type { Token } from '../../unit.js';
import { KEYWORDS, type KeywordRole } from './keywords.js';
import type { Extent } from './split.js';

export interface Outline {
  specifiers: KeywordRole[];
  /** The typedef that gives the type, or the one name inside `typeof`. */
  typeName: string | undefined;
  shape: string;
  /** The token behind each character of `shape`. */
  shapeIndexes: number[];
  /** The tokens of the specifiers, less the insides of brackets. */
  specifierIndexes: number[];
}

/** A way to read a declaration that holds words which were meant to be macros. */
export interface Repair {
  macroIndexes: number[];
  /** Those words and their arguments. */
  ignored: ReadonlySet<number>;
  /** The type was among the ignored words. */
  assumesType: boolean;
}

export function outline(tokens: readonly Token[], extent: Extent, repair?: Repair): Outline | undefined {
  const result: Outline = { specifiers: [], typeName: undefined, shape: '', shapeIndexes: [], specifierIndexes: [] };
  const start = readSpecifiers(tokens, extent, result, repair);
  return start !== undefined && readShape(tokens, start, extent.end, result, repair) ? result : undefined;
}

/** Returns where the declarators start, or nothing if there is no type. */
function readSpecifiers(
  tokens: readonly Token[],
  { start, end }: Extent,
  result: Outline,
  repair?: Repair,
): number | undefined {
  let hasType = repair?.assumesType ?? false;
  let index = start;
  for (; index < end; index++) {
    const { kind, text } = tokens[index]!;
    if (repair?.ignored.has(index) || (kind === 'string' && tokens[index - 1]?.text === 'extern')) continue;
    if (kind !== 'identifier') break;
    const role = KEYWORDS.get(text);
    if (role === undefined && hasType) break;

    result.specifierIndexes.push(index);
    if (role === undefined) result.typeName = text;
    else result.specifiers.push(role);
    if (role === 'builtin' || role === 'tag') {
      if (result.typeName !== undefined && text !== '_Complex') return undefined;
      if (role === 'tag') index = skipTagged(tokens, index, end) - 1;
    } else if ((role === 'typeof' || text === '_Atomic') && tokens[index + 1]?.text === '(') {
      const close = skipBrackets(tokens, index + 1, end) - 1;
      if (close === index + 3 && !KEYWORDS.has(tokens[index + 2]!.text)) result.typeName = tokens[index + 2]!.text;
      index = close;
    } else if (role !== undefined) continue;
    hasType = true;
  }
  return hasType ? index : undefined;
}

/** Returns the index past `struct name`, `enum name : type { ... }` and the like. */
function skipTagged(tokens: readonly Token[], start: number, end: number): number {
  let index = start + 1;
  while (index < end && (tokens[index]!.kind === 'identifier' || tokens[index]!.text === ':')) index++;
  if (index < end && tokens[index]!.text === '{') return skipBrackets(tokens, index, end);
  return tokens[start + 2]?.text === ':' ? index : Math.min(start + 2, end);
}

function readShape(tokens: readonly Token[], start: number, end: number, result: Outline, repair?: Repair): boolean {
  let isAfterName = false;
  for (let index = start; index < end; index++) {
    if (repair?.ignored.has(index)) continue;
    const { kind, text } = tokens[index]!;
    const position = index;
    let part = text;
    if (kind === 'identifier') {
      const role = KEYWORDS.get(text);
      if (isAfterName || (role !== undefined && role !== 'qualifier')) return false;
      isAfterName = role === undefined;
      part = isAfterName ? 'x' : ' ';
    } else if (isAfterName && (text === '(' || text === '[')) {
      index = skipBrackets(tokens, index, end) - 1;
      part = text === '(' ? '()' : '[]';
      if (tokens[index]!.text !== part[1]) return false;
    } else if (isAfterName && text === '=') {
      index = endOfInitializer(tokens, index, end) - 1;
      part = '=0';
    } else if (text === ',') isAfterName = false;
    else if (text === '^') part = '*';
    else if (text !== '*' && text !== '(' && text !== ')') return false;

    result.shape += part;
    result.shapeIndexes.push(position);
    if (part.length > 1) result.shapeIndexes.push(position);
  }
  return true;
}

function endOfInitializer(tokens: readonly Token[], start: number, end: number): number {
  let index = start;
  while (index < end && tokens[index]!.text !== ',') {
    const { text } = tokens[index]!;
    index = text === '(' || text === '[' || text === '{' ? skipBrackets(tokens, index, end) : index + 1;
  }
  return index;
}
