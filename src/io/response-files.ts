import { dirname, join } from 'node:path';
import { readText } from './text.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import { withCommas } from '../model/phrases.js';
import { type Quoting, splitWords } from './words.js';

export const MAX_RESPONSE_DEPTH = 32;
const MAX_RESPONSE_FILES = 2000;
const MAX_RESPONSE_MEGABYTES = 32;
export const MAX_LINE_WORDS = 500_000;

/** Reads the response files of one command, which share its limits. */
export class ResponseFiles {
  readonly paths: string[] = [];
  private characters = 0;
  private words = 0;

  constructor(
    private readonly files: FileSystem,
    private readonly quoting: Quoting,
  ) {}

  /** The words, with each `@file` replaced by those in the file. */
  *expand(words: Iterable<string>, enclosing: string[] = []): Generator<string> {
    for (const word of words) {
      if (++this.words > MAX_LINE_WORDS) {
        throw new InputError(`the command is longer than the limit of ${withCommas(MAX_LINE_WORDS)} words`);
      }
      if (!/^@(?!(?:rpath|loader_path|executable_path)\b)./s.test(word)) yield word;
      else {
        const path = this.locate(word.slice(1), enclosing.at(-1));
        yield* this.expand(splitWords(this.read(path, enclosing), this.quoting), [...enclosing, path]);
      }
    }
  }

  /** Apple's `-filelist file[,folder]` holds one path on each line. */
  readFileList(value: string): string[] {
    const [path = '', folder] = value.split(',');
    const names = this.read(path, []).split('\n').filter(Boolean);
    return [...this.expand(names.map((name) => (folder ? join(folder, name) : name)))];
  }

  /** GCC looks for a nested file in the working folder, and some LLVM tools beside the file that names it. */
  private locate(path: string, parent: string | undefined): string {
    if (parent === undefined || this.files.kindOf(path) !== 'absent') return path;
    const beside = join(dirname(parent), path);
    return this.files.kindOf(beside) === 'absent' ? path : beside;
  }

  private read(path: string, enclosing: string[]): string {
    const refuse = (cause: string): InputError => new InputError(`${path}: ${cause}`);
    if (enclosing.includes(path)) throw refuse(`response files form a cycle: ${[...enclosing, path].join(' -> ')}`);
    if (enclosing.length >= MAX_RESPONSE_DEPTH)
      throw refuse(`response files nest deeper than the limit of ${MAX_RESPONSE_DEPTH}`);
    if (this.paths.push(path) > MAX_RESPONSE_FILES)
      throw refuse(`more response files than the limit of ${withCommas(MAX_RESPONSE_FILES)}`);
    const text = readText(this.files, path);
    this.characters += text.length;
    if (this.characters > MAX_RESPONSE_MEGABYTES * 2 ** 20)
      throw refuse(`response files hold more than the limit of ${MAX_RESPONSE_MEGABYTES} MB`);
    return text;
  }
}
