/** The name of a template's instance holds its arguments as text, which each compiler spells its own way. */
import type { NamePart, Type } from '../model/type.js';
import { qualify } from '../types/parts.js';
import { builtinNamed } from './base-types.js';
import { MAX_REFERENCE_DEPTH } from './limits.js';

const TOKEN = /\(anonymous namespace\)|::|&&|\.\.\.|-?\w+|\S/g;
const BUILTIN_WORD = /^(void|bool|signed|unsigned|char(\d+_t)?|wchar_t|short|int|long|__int128|float|double)$/;
const POINTERS = { '*': 'pointer', '&': 'reference', '&&': 'rvalue-reference' } as const;
const OPENERS = ['<', '(', '['];
const CLOSERS = ['>', ')', ']'];

/** `Row<long unsigned int, 3>` and `Row<unsigned long, 3U>` give one result. */
export function namePartOf(text: string): NamePart {
  const open = text.indexOf('<');
  if (open <= 0 || !text.endsWith('>')) return { name: text };
  const reader = new ArgumentReader(text.slice(open + 1).match(TOKEN)!);
  return { name: text.slice(0, open), templateArguments: reader.list('>', 0) };
}

class ArgumentReader {
  private at = 0;

  constructor(private readonly tokens: string[]) {}

  /** list: [argument {, argument}] closer. An argument that is not understood is kept as text. */
  list(closer: string, depth: number): Type[] {
    const types: Type[] = [];
    while (this.at < this.tokens.length && !this.take(closer)) {
      const start = this.at;
      const type = depth < MAX_REFERENCE_DEPTH ? this.argument(depth + 1) : undefined;
      const stop = this.at;
      this.skipArgument(closer);
      types.push(
        type && this.at === stop ? type : { kind: 'unknown', text: this.tokens.slice(start, this.at).join('') },
      );
      this.take(',');
    }
    return types;
  }

  /** argument: number | true | false | {qualifier} (builtin | name) {qualifier | * | & | &&} [[(*)] ( list] */
  private argument(depth: number): Type | undefined {
    const value = /^(true|false)$|^(-?\d+)[ul]*$/i.exec(this.tokens[this.at] ?? '');
    if (value && ++this.at) return { kind: 'value', text: value[2] ?? (value[1] === 'true' ? '1' : '0') };
    const [isConst, isVolatile] = [this.take('const'), this.take('volatile')];
    const core = this.builtin() ?? this.named(depth);
    if (!core) return undefined;
    let type = qualify(core, isConst, isVolatile);
    for (let count = 0; count < MAX_REFERENCE_DEPTH; count++, this.at++) {
      const token = this.tokens[this.at] ?? '';
      if (token === 'const' || token === 'volatile') type = qualify(type, token === 'const', token === 'volatile');
      else if (Object.hasOwn(POINTERS, token)) type = { kind: POINTERS[token as keyof typeof POINTERS], to: type };
      else break;
    }
    return this.functionReturning(type, depth);
  }

  private functionReturning(returns: Type, depth: number): Type {
    const isPointer = this.tokens.slice(this.at, this.at + 4).join('') === '(*)(';
    if (!isPointer && this.tokens[this.at] !== '(') return returns;
    this.at += isPointer ? 4 : 1;
    const parameters = this.list(')', depth);
    const signature = {
      parameters,
      returns,
      isVariadic: false,
      isConst: false,
      isVolatile: false,
      refQualifier: '',
    } as const;
    return isPointer ? { kind: 'pointer', to: { kind: 'function', signature } } : { kind: 'function', signature };
  }

  private builtin(): Type | undefined {
    const start = this.at;
    while (BUILTIN_WORD.test(this.tokens[this.at] ?? '')) this.at++;
    return this.at > start ? builtinNamed(this.tokens.slice(start, this.at).join(' ')) : undefined;
  }

  /** name: identifier [< list] {:: identifier [< list]} */
  private named(depth: number): Type | undefined {
    const path: NamePart[] = [];
    do {
      const name = this.tokens[this.at] ?? '';
      if (!/^([A-Za-z_]|\(anon)/.test(name)) return undefined;
      this.at++;
      path.push(this.take('<') ? { name, templateArguments: this.list('>', depth) } : { name });
    } while (this.take('::'));
    return { kind: 'named', path };
  }

  private skipArgument(closer: string): void {
    for (let depth = 0; this.at < this.tokens.length; this.at++) {
      const token = this.tokens[this.at]!;
      if (depth <= 0 && (token === ',' || token === closer)) return;
      depth += Number(OPENERS.includes(token)) - Number(CLOSERS.includes(token));
    }
  }

  private take(token: string): boolean {
    return this.tokens[this.at] === token && ++this.at > 0;
  }
}
