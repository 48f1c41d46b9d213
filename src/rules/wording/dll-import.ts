import { cached, memoize } from '../../model/collections.js';
import type { Declaration, HeaderSet } from '../../model/declaration.js';
import { definePattern, macrosIn, wordsIn } from '../../model/source-text.js';

const adviceByMacro = memoize((headers: HeaderSet) => cached((macro: string) => adviceFor(macro, headers)));

/** How to keep a declaration from being `dllimport`, naming the macro that switches it where the header has one. */
export function dllImportAdvice({ exportMacro }: Declaration, headers: HeaderSet): string {
  if (exportMacro === undefined) return 'Put __declspec(dllimport) in a macro that is empty for the static library.';
  return adviceByMacro(headers)(exportMacro);
}

function adviceFor(macro: string, headers: HeaderSet): string {
  const switches = switchesOf(macro, headers);
  const isSet = (name: string): boolean => headers.findMacro(name) !== undefined;
  const toSet = switches.find((name) => /STATIC|NO_?DLL/i.test(name) && !isSet(name));
  const toClear = switches.find((name) => /DLL|SHARED|DYN|IMPORT/i.test(name) && isSet(name));
  if (!toSet && toClear) return `Do not define ${toClear} when using the static library: it makes ${macro} dllimport.`;
  const guess = toSet ?? switches.find((name) => !isSet(name) && !/^_|BUILD|EXPORT/i.test(name));
  if (guess)
    return `Define ${guess} when using the static library (-D${guess}, also in its pkg-config or CMake files), so that ${macro} is not dllimport.`;
  return `Give ${macro} a definition without dllimport for the static library.`;
}

/** The names tested around each definition of the macro and of those that it expands to, taken or not. */
function switchesOf(macro: string, headers: HeaderSet): string[] {
  const chain = new Set([macro]);
  for (const name of chain)
    for (const word of wordsIn(headers.findMacro(name)?.body ?? '')) if (headers.findMacro(word)) chain.add(word);

  const definesOne = definePattern([...chain]);
  const conditions = [
    ...[...chain].flatMap((name) => [...(headers.findMacro(name)?.conditions ?? [])].reverse()),
    ...headers.files.flatMap(({ text, skipped }) =>
      skipped.filter(({ start, end }) => definesOne.test(text.slice(start, end))).map(({ condition }) => condition),
    ),
  ];
  return conditions.flatMap(macrosIn).filter((word) => !chain.has(word));
}
