import { realpathSync } from 'node:fs';

// Written apart from the product's lexer, so that a fault in one shows against the other.
const TOKEN =
  /(?:u8|[uUL])?(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\.?\d(?:[eEpP][+-]|'\w|[\w.])*|[\w$]+|\.\.\.|->\*|\.\*|<=>|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|::|[-+*/%&|^<>=!]=|\S/g;

export const tokensIn = (text: string): string[] => text.match(TOKEN) ?? [];

export const textsOf = (tokens: readonly { kind: string; text: string }[]) =>
  tokens.filter(({ kind }) => kind !== 'pragma').map(({ text }) => text);

/** The tokens of `cc -E`, divided by its line markers into those of some files and those of the rest. */
export function splitOutput(output: string, ownPaths: string[]) {
  const own = new Set(ownPaths.map((path) => realpathSync(path)));
  const tokens = { own: [] as string[], foreign: [] as string[] };
  let current = tokens.foreign;
  for (const line of output.split('\n')) {
    const path = /^# \d+ "(\/.*)"/.exec(line)?.[1];
    if (path) current = own.has(realpathSync(path)) ? tokens.own : tokens.foreign;
    else if (!/^\s*#( \d|pragma)/.test(line)) current.push(...tokensIn(line));
  }
  return tokens;
}

/** The surroundings of the first difference, which says more than a diff of 100,000 lines. */
export function firstDifference(ours: string[], theirs: string[]) {
  let at = 0;
  while (at < ours.length && ours[at] === theirs[at]) at++;
  if (at === ours.length && at === theirs.length) return undefined;
  const around = (tokens: string[]) => tokens.slice(Math.max(0, at - 15), at + 15).join(' ');
  return { ours: around(ours), theirs: around(theirs) };
}
