import { isModifier } from '../keywords.js';
import type { ClassHead, Context } from './context.js';
import type { Span } from '../source.js';
import { isUnknownMacro } from './unknown-macros.js';

/** Nothing if the span starts with some other declaration, even one such as `struct stat *find();`. */
export function readClassHead({ start, end }: Span, context: Context): ClassHead | undefined {
  const { source } = context;
  let key = start;
  while (key < end && isModifier(source.keyword(key))) key++;
  if (key >= end || source.keyword(key) !== 'tag') return undefined;

  const names: Span[] = [];
  let isFinal = false;
  let index = source.keyword(key + 1) === 'tag' ? key + 2 : key + 1;
  while (index < end && (source.isIdentifier(index) || source.text(index) === '::')) {
    const first = index;
    index = afterName(index, context);
    const isMacroCall = source.text(index) === '(' && isUnknownMacro(source.text(first), context.scope);
    if (isMacroCall && source.isIdentifier(source.after(index))) index = source.after(index);
    else if (names.length > 0 && /^(final|__final|sealed|\w+_FINAL)$/.test(source.text(first))) isFinal = true;
    else names.push({ start: first, end: index });
  }
  if (!/^[:{;]$/.test(source.text(index))) return undefined;

  const stop = source.find({ start: index, end }, '{', ';');
  const body = stop < end && source.text(stop) === '{' ? stop : undefined;
  const name = chooseName(names, body !== undefined, context);
  if (names.length > 0 && !name) return undefined;
  // With specifiers and no body, it declares something else: `extern struct POINT origin;`.
  if (body === undefined && key > start && names.length > 1) return undefined;
  return { key, name, isFinal, bases: { start: Math.min(index + 1, stop), end: stop }, body };
}

function afterName(start: number, { source }: Context): number {
  let index = source.text(start) === '::' ? start + 1 : start;
  for (;;) {
    index++;
    if (source.text(index) === '<') index = source.afterAngles(index) ?? index;
    if (source.text(index) !== '::' || !source.isIdentifier(index + 1)) return index;
    index++;
  }
}

/** All but one of the names are macros from a missing include, unless this is a variable: `struct Point origin{};`. */
function chooseName(names: Span[], hasBody: boolean, { source, scope }: Context): Span | undefined {
  const plausible = names.filter(({ start }) => !isUnknownMacro(source.text(start), scope));
  if (plausible.length <= 1) return plausible[0] ?? names.at(-1);
  const first = plausible[0]!;
  const isVariable = !hasBody || first.end > first.start + 1 || scope.knows(source.text(first.start));
  return isVariable ? undefined : plausible.at(-1);
}
