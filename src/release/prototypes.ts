/** Compares two types as a snapshot spells them, which is as in a cast: `int (const char *, void (*)(int))`. */
import type { ReleasedSymbol, SymbolChange } from '../model/release.js';
import { decodeSymbol } from '../names/identity.js';
import type { Target } from '../model/target.js';

/**
 * - `same`: to a compiled program.
 * - `alike`: passed in the same way.
 * - `unknown`: a typedef of another library, or a struct's layout, decides.
 */
export type Likeness = 'same' | 'alike' | 'unknown' | 'different';

const BY_GRAVITY: Likeness[] = ['different', 'unknown', 'alike'];
/** Deeper types are compared as text. */
const DEEPEST = 32;
const KNOWN_TYPE = /^(?:struct|union|enum|void|_Bool|bool|(?:un)?signed|char|short|int|long|float|double|__int128)\b/;

/** In C++, a bare name is a class that the headers know. In C, it is a typedef that they take from elsewhere. */
export function compareTypes(old: string, next: string, target: Target, isCpp: boolean): Likeness {
  const compare = (before: string, after: string, depth: number): Likeness => {
    if (before === after || isSpelledOut(before, after) || isSpelledOut(after, before)) return 'same';
    const [a, b] = [asPassed(before, target), asPassed(after, target)];
    if (a === b || (a === 'void *' && isPointer(b)) || (b === 'void *' && isPointer(a))) return 'alike';
    if (!isCpp && (mayStandFor(a, b) || mayStandFor(b, a))) return 'unknown';
    if (/^(struct|union) \w+$/.test(a) && /^(struct|union) \w+$/.test(b)) return 'unknown';

    const [left, right] = [partsOf(before), partsOf(after)];
    const isEmpty = (parts: string[]): boolean => parts[1] === 'void';
    if (left.length < 2 || left.length !== right.length || isEmpty(left) !== isEmpty(right) || depth > DEEPEST)
      return 'different';
    const found = left.map((part, index) => compare(part, right[index]!, depth + 1));
    return BY_GRAVITY.find((likeness) => found.includes(likeness)) ?? 'same';
  };
  return compare(withoutQualifiers(old), withoutQualifiers(next), 0);
}

/** A struct comes back through a hidden parameter, and on x86 a floating-point number on a stack that callers must pop. */
export function onlyGainsResult(old: string, next: string): boolean {
  const [[before, ...parameters], [after, ...nextParameters]] = [old, next].map(withoutQualifiers).map(partsOf) as [
    [string],
    [string],
  ];
  return (
    before === 'void' &&
    /(?:\*|\b(?:int|long|short|char|_Bool|bool))$/.test(after) &&
    parameters.join() === nextParameters.join()
  );
}

function withoutQualifiers(type: string): string {
  return type.replace(/\b(?:const|volatile)\b ?/g, '').replace(/\* /g, '*');
}

/** Whether `full` only fills in what `vague` leaves open: `int ()` or `int []`. */
function isSpelledOut(vague: string, full: string): boolean {
  if (vague.endsWith('()')) return full.startsWith(vague.slice(0, -1));
  return vague === full.replace(/\[[^\]]*\]/, '[]');
}

/** Gives one spelling to types that registers and memory hold alike. */
function asPassed(type: string, { bits, os }: Target): string {
  const isLongWide = bits === 64 && os !== 'windows';
  return type
    .replace(isLongWide ? /\b(?:ssize|off|time)_t\b/g : /\bssize_t\b/g, bits === 64 ? 'long long' : 'int')
    .replace(/\b(?:struct|union) \w+(?= \*)/g, 'void')
    .replace(/\benum \w+/g, 'int')
    .replace(/\b(?:un)?signed /g, '')
    .replace(/(?<!long )\blong\b(?! long| double)/g, isLongWide ? 'long long' : 'int');
}

function isPointer(type: string): boolean {
  return /^[^(]*(?:\*$|\(\*)/.test(type);
}

/** Whether the first is an unknown name, with no more stars than the second. */
function mayStandFor(type: string, other: string): boolean {
  const [, name, stars = ''] = /^([\w:]+)(?: (\*+))?$/.exec(type) ?? [];
  if (
    name === undefined ||
    KNOWN_TYPE.test(name) ||
    other === 'void' ||
    other === '...' ||
    other.split(' ', 1)[0] === name
  )
    return false;
  return stars === '' || other.includes(stars) || mayStandFor(other, '');
}

/** The result and the parameters of a function, or of one that is pointed to. Any other type is its only part. */
function partsOf(type: string): string[] {
  const open = type.search(/\((?![*&])/);
  const parameters: string[] = [];
  for (let at = open, depth = 0, start = open + 1; open >= 0 && at < type.length; at++) {
    const character = type[at]!;
    if ('(<['.includes(character)) depth++;
    else if (')>]'.includes(character)) depth--;
    if (depth > 1 || (depth === 1 && character !== ',')) continue;
    parameters.push(type.slice(start, at).trim() || 'void');
    start = at + 1;
    if (depth < 1) return [(type.slice(0, open) + type.slice(start)).replace('(*)', '*').trim(), ...parameters];
  }
  return [type];
}

const DOUBTS = {
  alike: 'Values are passed as before, but may not mean the same.',
  unknown: 'That does no harm if the types are laid out alike, which their names do not show.',
  different: undefined,
};

export function typeChange(
  { prototype: old, symbol }: ReleasedSymbol,
  { prototype: next }: ReleasedSymbol,
  { target }: { target: Target },
): SymbolChange | undefined {
  if (old === undefined || next === undefined || old === next) return undefined;
  const text = `changed type from ${old} to ${next}`;
  const likeness = compareTypes(old, next, target, decodeSymbol(symbol, target) !== undefined);
  if (likeness === 'same') {
    const group = 'changed type, to no effect on compiled programs';
    return { text, group, severity: 'note', step: 'patch', consequence: 'Compiled programs are not affected.' };
  }
  const change = { text, group: 'changed type', isListedSingly: true, step: 'major' } as const;
  const consequence = onlyGainsResult(old, next) ? 'Compiled programs ignore the new result.' : DOUBTS[likeness];
  return { ...change, severity: consequence ? 'warning' : 'error', consequence };
}
