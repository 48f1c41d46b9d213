/**
 * Finds the definitions in implementation files. The build's flags are not known, so nothing is preprocessed: every
 * branch is read, and each definition keeps the conditions around it. This only ever explains a finding.
 */
import { readText } from '../io/text.js';
import { filesUnder } from '../io/walk.js';
import type { Condition } from '../model/declaration.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import type { SourceDefinition } from '../model/source-definition.js';

const SOURCE_NAME = /\.(?:c|cc|cpp|cxx|c\+\+|m|mm)$/i;
const PIECES =
  /\/\*[^]*?(?:\*\/|$(?![^]))|\/\/.*|^[ \t]*#(?:.*\\\n)*.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|(?:\w+::)*(?:operator\s*(?:\(\)|[^\w\s(]+)|~?\w+)|[{}()[\];=,]/gm;
const NOT_NAMES =
  /^(?:__attribute__|__declspec|asm|__asm__|noexcept|throw|decltype|alignas|void|int|char|long|const|\d.*)$/;

interface Word {
  text: string;
  offset: number;
}

export function listSourceFiles(files: FileSystem, paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    if (files.kindOf(path) === 'absent') throw new InputError(`${path}: no such file or folder`);
    const found =
      files.kindOf(path) === 'folder' ? [...filesUnder(files, path)].filter((file) => SOURCE_NAME.test(file)) : [path];
    if (found.length === 0) throw new InputError(`${path}: holds no C or C++ source files`);
    return found;
  });
}

export function readSourceDefinitions(files: FileSystem, path: string): SourceDefinition[] {
  const scanner = new Scanner(path, readText(files, path));
  return scanner.scan();
}

class Scanner {
  private readonly definitions: SourceDefinition[] = [];
  /** Each branch starts at the nesting of its `#if`, since each may open the same function. */
  private readonly branches: { opening: string; condition: Condition; depth: number }[] = [];
  private depth = 0;
  /** The file-scope declaration so far, less the insides of brackets. */
  private words: Word[] = [];
  private counted = { offset: 0, line: 1 };

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {}

  scan(): SourceDefinition[] {
    for (const { 0: text, index: offset } of this.text.matchAll(PIECES)) {
      if (text.trimStart().startsWith('#')) this.directive(text, offset);
      else if (text === ')' || text === ']' || text === '}') this.depth = Math.max(0, this.depth - 1);
      else if (this.depth > 0) this.depth += Number(text === '(' || text === '[' || text === '{');
      else if (!text.startsWith('/')) this.fileScope({ text, offset });
    }
    return this.definitions;
  }

  private directive(source: string, offset: number): void {
    const text = source
      .replace(/\/\*.*?(?:\*\/|$)|\/\/.*|\\\n/g, ' ')
      .trim()
      .replace(/^#\s*/, '#')
      .replace(/\s+/g, ' ');
    const condition = { text, file: this.file, line: this.lineAt(offset) };
    const open = this.branches.at(-1);
    if (text.startsWith('#if')) this.branches.push({ opening: text, condition, depth: this.depth });
    else if (text.startsWith('#endif')) this.branches.pop();
    else if (text.startsWith('#el') && open) {
      open.condition = text === '#else' ? { ...condition, text: `#else of ${open.opening}` } : condition;
      this.depth = open.depth;
    }
  }

  private fileScope(word: Word): void {
    const { text } = word;
    if (text !== '{' && text !== ';') {
      this.words.push(word);
      if (text === '(' || text === '[') this.depth++;
      return;
    }
    const { words } = this;
    const has = (keyword: string): boolean => words.some((each) => each.text === keyword);
    const nameBefore = (marks: string): Word | undefined =>
      words.find(
        (each, index) =>
          /^[\w~]/.test(each.text) && !NOT_NAMES.test(each.text) && marks.includes(words[index + 1]?.text ?? ';'),
      );
    const isTransparent = has('namespace') || words.at(-1)?.text.startsWith('"');
    if (text === '{' && !isTransparent) this.depth++;
    this.words = [];

    if (text === '{' && has('(') && !has('=')) this.add(this.functionName(words), has('static'));
    else if (has('=') || (text === ';' && words.length > 1 && !['(', 'extern', 'typedef', 'using'].some(has)))
      this.add(nameBefore('[=,;'), has('static'));
  }

  /** Macros in capitals, such as K_API(int), may come before the name. */
  private functionName(words: Word[]): Word | undefined {
    const called = words.filter(
      (word, index) => words[index + 1]?.text === '(' && /^[\w~]/.test(word.text) && !NOT_NAMES.test(word.text),
    );
    return called.find(({ text }) => /[a-z]/.test(text)) ?? called.at(-1);
  }

  private add(word: Word | undefined, isStatic: boolean): void {
    if (!word) return;
    const column = word.offset - this.text.lastIndexOf('\n', word.offset);
    const place = { file: this.file, line: this.lineAt(word.offset), column };
    this.definitions.push({
      name: word.text.replace(/\s/g, ''),
      place,
      isStatic,
      conditions: this.branches.map(({ condition }) => condition),
    });
  }

  /** Counts on from the last answer, which is always close by. */
  private lineAt(offset: number): number {
    const { offset: from, line } = this.counted;
    const between = this.text.slice(Math.min(from, offset), Math.max(from, offset)).split('\n').length - 1;
    this.counted = { offset, line: line + (offset < from ? -between : between) };
    return this.counted.line;
  }
}
