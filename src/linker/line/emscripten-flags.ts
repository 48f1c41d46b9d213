/** The flags that emcc has besides those of clang. */
import { fileNameOf } from '../../model/phrases.js';
import { type LinkLine, wordSet } from './link-line.js';

const WITH_VALUE = wordSet(`--pre-js --post-js --extern-pre-js --extern-post-js --shell-file --preload-file --embed-file
  --exclude-file --closure --closure-args --js-transform --source-map-base --emit-tsd --cache --em-config --js-library
  --use-port`);

/** Libraries that come with Emscripten, whose names are in the built-in tables. */
const BUILT_IN_LIBRARY = /^-l(?:embind|html5|\w+\.js)$/;

/** Takes in the flag at `at`, and gives the number of its words: 0 if it is not one of emcc's. */
export function readEmscriptenFlag(line: LinkLine, at: number): number {
  const [word = '', next = ''] = line.words.slice(at, at + 2);
  const isSplit = WITH_VALUE.has(word) || (word === '-s' && /^[A-Z_\d]+(?:=|$)/.test(next));
  const text = !isSplit ? word : word === '-s' ? word + next : `${word}=${next}`;
  const [flag = '', value = '1'] = text.split(/=(.*)/s);
  if (/^-s[A-Z]/.test(flag)) applySetting(line, flag.slice(2), value);
  else if (flag === '--js-library') line.unreadLibraries.push(fileNameOf(value));
  else if (flag === '--use-port') line.unreadLibraries.push(text);
  else if (!WITH_VALUE.has(flag) && !BUILT_IN_LIBRARY.test(flag)) return 0;
  return isSplit ? 2 : 1;
}

function applySetting(line: LinkLine, name: string, value: string): void {
  const isOn = value !== '0';
  if (name === 'ERROR_ON_UNDEFINED_SYMBOLS') line.allowsUndefined = !isOn;
  else if (name === 'SIDE_MODULE' && isOn) line.allowsUndefined = true;
  else if (/^USE_(?!PTHREADS|WEBGL|ES6|CLOSURE|OFFSET)/.test(name) && isOn) line.unreadLibraries.push(`-s${name}`);
  else if (name === 'EXPORTED_FUNCTIONS' && !value.startsWith('@')) {
    // The list spells a name as JavaScript sees it, with an underscore. Clang renames a main that takes arguments.
    const names = (value.match(/\b_\w+/g) ?? []).map((each) => each.slice(1)).filter((each) => each !== 'main');
    for (const each of names) line.exports.push({ name: each, flag: `-s${name}` });
  }
}
