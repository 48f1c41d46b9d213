/** JSON that people edit: comments and trailing commas pass, and every complaint has a line. */
import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { InputError } from '../model/errors.js';
import type { Location } from '../model/finding.js';
import { listOf } from '../model/phrases.js';
import { nearestSpelling } from '../model/spelling.js';
import { LineIndex } from '../io/lines.js';

const MAX_JSON_DEPTH = 64;

const SYNTAX_PROBLEMS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'keys and strings need double quotes',
  PropertyNameExpected: 'a key in double quotes should come here',
  ValueExpected: 'a value should come here',
  ColonExpected: 'a colon should come here',
  CommaExpected: 'a comma should come before this',
  CloseBraceExpected: 'a } should come here',
  CloseBracketExpected: 'a ] should come here',
  EndOfFileExpected: 'the file should end here',
  UnexpectedEndOfComment: 'this comment never ends',
  UnexpectedEndOfString: 'this string never ends',
  InvalidEscapeCharacter: 'write a backslash twice, or / in a path',
  InvalidUnicode: 'write a backslash twice, or / in a path',
};

export function parseJson(file: string, text: string): JsonValue {
  const lines = new LineIndex(file, text);
  const conflict = /^<{7} /m.exec(text);
  if (conflict) refuse(lines.locate(conflict.index, 0), 'a merge conflict is still to be resolved');
  refuseDeepNesting(text, lines);

  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (first) {
    const problem = SYNTAX_PROBLEMS[printParseErrorCode(first.error)] ?? 'this cannot be read';
    refuse(lines.locate(first.offset, 0), `not valid JSON: ${problem}`);
  }
  if (!root) throw new InputError(`${file}: is empty`);
  return new JsonValue(root, 'the file', lines);
}

/** The parser recurses, even into text that it has found fault with, where a closer need not close anything. */
function refuseDeepNesting(text: string, lines: LineIndex): void {
  const scanner = createScanner(text, true);
  const closers: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const first = text[scanner.getTokenOffset()];
    if (first === '{' || first === '[') closers.push(first === '{' ? '}' : ']');
    else if (first === closers.at(-1)) closers.pop();
    if (closers.length > MAX_JSON_DEPTH)
      refuse(lines.locate(scanner.getTokenOffset(), 0), `nested deeper than the limit of ${MAX_JSON_DEPTH} levels`);
  }
}

function refuse({ file, line, column }: Location, problem: string): never {
  throw new InputError(`${file}:${line}:${column}: ${problem}`);
}

/** What to say after a word that is none of the choices. */
function adviceOn(word: string, choices: readonly string[]): string {
  const nearest =
    nearestSpelling(word, choices, word.length < 5 ? 1 : word.length < 12 ? 2 : 3) ??
    choices.find((choice) => word.length > 2 && choice.startsWith(word));
  const quoted = choices.map((choice) => `"${choice}"`);
  return nearest ? `did you mean "${nearest}"?` : `use ${listOf(quoted, 8, 'or')}`;
}

/** A value in a file. Each getter refuses any other type. */
export class JsonValue {
  constructor(
    private readonly node: Node,
    /** What a message calls it. */
    private readonly label: string,
    private readonly lines: LineIndex,
  ) {}

  location(): Location {
    return this.lines.locate(this.node.offset, this.node.length);
  }

  refuse(problem: string): never {
    return refuse(this.location(), problem);
  }

  text(): string {
    const text = this.expect('string', 'a string').value as string;
    return text.trim() === '' ? this.refuse(`${this.label} must not be empty`) : text;
  }

  isNumber(): boolean {
    return this.node.type === 'number';
  }

  number(): number {
    return this.expect('number', 'a number').value as number;
  }

  boolean(): boolean {
    return this.expect('boolean', 'true or false').value as boolean;
  }

  oneOf<const Choice extends string>(choices: readonly Choice[], noun: string): Choice {
    const text = this.text();
    const choice = choices.find((known) => known === text);
    return choice ?? this.refuse(`unknown ${noun} "${text}"; ${adviceOn(text, choices)}`);
  }

  items(): JsonValue[] {
    const { children = [] } = this.expect('array', 'a list in [ ]');
    return children.map((child) => new JsonValue(child, `each entry of ${this.label}`, this.lines));
  }

  /** A lone string stands for a list of one. */
  strings(): JsonValue[] {
    if (this.node.type === 'string') return [this];
    this.expect('array', 'a string, or a list of them in [ ]');
    return this.items();
  }

  entries(): [key: JsonValue, value: JsonValue][] {
    const seen = new Set<string>();
    return (this.expect('object', 'an object in { }').children ?? []).map(({ children = [] }) => {
      const key = new JsonValue(children[0]!, 'a key', this.lines);
      const name = key.text();
      if (seen.has(name)) key.refuse(`"${name}" is given twice`);
      seen.add(name);
      return [key, new JsonValue(children[1]!, `"${name}"`, this.lines)];
    });
  }

  /** One key's value, whatever other keys there are. */
  field(name: string): JsonValue | undefined {
    return this.entries().find(([key]) => key.text() === name)?.[1];
  }

  /** Refuses any other key, with `explain`'s words for it if it has any. */
  fields<Key extends string>(
    keys: readonly Key[],
    explain?: (key: string) => string | undefined,
  ): Partial<Record<Key, JsonValue>> {
    const fields: Partial<Record<Key, JsonValue>> = {};
    for (const [key, value] of this.entries()) {
      const problem = keys.includes(key.text() as Key) ? undefined : explain?.(key.text());
      if (problem) key.refuse(problem);
      fields[key.oneOf(keys, 'key')] = value;
    }
    return fields;
  }

  private expect(type: Node['type'], description: string): Node {
    return this.node.type === type ? this.node : this.refuse(`${this.label} must be ${description}`);
  }
}

/** A later format may have other keys, so this comes before any other complaint. */
export function refuseOtherVersion(version: JsonValue, known: number): void {
  const number = version.number();
  const readable = known === 1 ? 'version 1' : `versions 1 to ${known}`;
  if (number > known)
    version.refuse(`has version ${number}, but this symaudit reads only ${readable}; update symaudit`);
  if (!Number.isInteger(number) || number < 1) version.refuse(`there is no version ${number}`);
}
