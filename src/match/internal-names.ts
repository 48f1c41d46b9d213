/** The conventions by which a library tells its users that a name is not for them. */
import { memoize } from '../model/collections.js';
import type { HeaderSet } from '../model/declaration.js';

const INTERNAL_WORD = /(^|_)(details?|internals?|impl|priv|private|aux)(_|$)|^_[a-z]/i;
const INTERNAL_SUFFIX = /(Private|Internal|Detail)$/;

/** What shows it to be internal, as a phrase: "in k::detail". */
export function internalSignOf(
  scope: readonly string[],
  name: string,
  file: string,
  headers: HeaderSet,
): string | undefined {
  const depth = scope.findIndex(isInternalWord) + 1;
  if (depth > 0) return `in ${scope.slice(0, depth).join('::')}`;
  if (name.startsWith('_')) return 'named with a leading underscore';
  const folder = foldersOf(file).slice(commonDepthOf(headers)).find(isInternalWord);
  return folder && `in the folder ${folder}`;
}

function isInternalWord(word: string): boolean {
  return INTERNAL_WORD.test(word) || INTERNAL_SUFFIX.test(word);
}

function foldersOf(file: string): string[] {
  return file.split(/[/\\]/).slice(0, -1);
}

/** The folders that hold all the headers say nothing of any one of them. */
const commonDepthOf = memoize(({ files }: HeaderSet): number => {
  const [first = [], ...others] = files.map(({ path }) => foldersOf(path));
  const depth = first.findIndex((folder, at) => others.some((other) => other[at] !== folder));
  return depth < 0 ? first.length : depth;
});
