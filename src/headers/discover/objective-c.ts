// Objective-C is C with more declarations, none of which has a C symbol. Taking them out leaves the C to audit.
import { skipBrackets } from '../declarations/tokens.js';
import type { Token } from '../unit.js';

const BLOCKS = new Set(['interface', 'implementation', 'protocol']);
const STATEMENTS = new Set(['class', 'import', 'compatibility_alias']);

/** Removes, in place, the Objective-C among the tokens from `start` on. */
export function removeObjectiveC<T extends Token>(tokens: T[], start: number, mayHaveGenerics: boolean): void {
  if (!mayHaveGenerics && !hasAtSign(tokens, start)) return;
  let length = start;
  // Where the declaration at hand starts among the tokens that are kept.
  let declarationStart = start;
  for (let index = start; index < tokens.length; index++) {
    const token = tokens[index]!;
    const { text } = token;
    const end = text === '@' ? endOfDeclaration(tokens, index) : undefined;
    if (end !== undefined) {
      // What stands before it in the same declaration is its attributes.
      const inner = cDeclarationsAmong(tokens.slice(index, end));
      length = declarationStart;
      for (const each of inner) tokens[length++] = each;
      [declarationStart, index] = [length, end - 1];
    } else if (text === '<' && mayHaveGenerics && length > start) {
      const after = endOfTypeArguments(tokens, index, tokens[length - 1]!.text);
      if (after === undefined) tokens[length++] = token;
      else index = after - 1;
    } else {
      tokens[length++] = token;
      if (text === ';' || text === '{' || text === '}' || token.kind === 'pragma') declarationStart = length;
    }
  }
  tokens.length = length;
}

function hasAtSign(tokens: readonly Token[], start: number): boolean {
  for (let index = start; index < tokens.length; index++)
    if (tokens[index]!.kind === 'other' && tokens[index]!.text === '@') return true;
  return false;
}

/** One past the `;` or `@end`. Nothing for a literal such as `@"text"`, or a block with no end. */
function endOfDeclaration(tokens: readonly Token[], at: number): number | undefined {
  const keyword = tokens[at + 1]?.text ?? '';
  const isExpression = tokens[at + 2]?.text === '(';
  const isForward = keyword === 'protocol' && /^[;,]$/.test(tokens[at + 3]?.text ?? '');
  const isBlock = BLOCKS.has(keyword) && !isForward;
  if (isExpression || !(BLOCKS.has(keyword) || STATEMENTS.has(keyword))) return undefined;
  for (let index = at + 2; index < tokens.length; index++) {
    const { text } = tokens[index]!;
    if (text === ';' && !isBlock) return index + 1;
    const next = text === '@' ? (tokens[index + 1]?.text ?? '') : '';
    if (next === 'end') return index + 2;
    // Stopping at the next block keeps a header full of unclosed ones from taking quadratic time.
    if (next !== '' && (!isBlock || (BLOCKS.has(next) && tokens[index + 2]?.text !== '('))) return undefined;
  }
  return undefined;
}

/** A block may hold C declarations among its methods. They belong to the file, not to the class. */
function cDeclarationsAmong<T extends Token>(block: readonly T[]): T[] {
  const kept: T[] = [];
  let isInside = false;
  for (let index = 0; index < block.length; index++) {
    const { text } = block[index]!;
    isInside ||= text === 'extern' || text === 'typedef';
    const end = text === '{' ? skipBrackets(block, index) : index + 1;
    if (isInside) for (let at = index; at < end; at++) kept.push(block[at]!);
    if (text === ';') isInside = false;
    index = end - 1;
  }
  return kept;
}

/** Deep enough for any real type, and a bound on the work for each `<`. */
const LONGEST_TYPE_ARGUMENTS = 64;

/** One past the `>` of `id<Protocol>`, of `NSArray<NSString *>`, or of another class's arguments before a `*`. */
function endOfTypeArguments(tokens: readonly Token[], open: number, before: string): number | undefined {
  const isObjectType = /^(?:id$|Class$|NS[A-Z][a-z])/.test(before);
  if (!isObjectType && !/^[A-Z]/.test(before)) return undefined;
  let depth = 0;
  for (const [offset, { kind, text }] of tokens.slice(open, open + LONGEST_TYPE_ARGUMENTS).entries()) {
    if (text === '<') depth++;
    else if (text === '>' || text === '>>') depth -= text.length;
    else if (kind !== 'identifier' && !/^[*,^()]$/.test(text)) return undefined;
    if (depth <= 0) return isObjectType || tokens[open + offset + 1]?.text === '*' ? open + offset + 1 : undefined;
  }
  return undefined;
}
