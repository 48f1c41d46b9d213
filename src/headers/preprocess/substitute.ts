import { Lexer } from './lexer.js';
import { beyond, TOKEN_LENGTH } from './limits.js';
import type { ArgumentExpander, Definition } from './macro.js';
import { makeToken, PAINTED, type PpToken, type Site, SPACED, spell, withFlags } from './token.js';
import type { UnitState } from './unit-state.js';

/** A macro's body with its arguments put in and `#` and `##` applied (C17 6.10.3.1 to 6.10.3.3). */
export function substitute(
  definition: Definition,
  name: PpToken,
  given: PpToken[][],
  state: UnitState,
  expander: ArgumentExpander,
): PpToken[] {
  const tokens = new Substitution(definition, name, given, state, expander).run(0, definition.body.length);
  // The white space before the call takes the place of that before the body.
  if (tokens[0]) tokens[0].flags = (tokens[0].flags & PAINTED) | (name.flags & SPACED);
  return tokens;
}

const NOTHING: PpToken[] = [];

class Substitution {
  private readonly site: Site;
  private readonly expanded: (PpToken[] | undefined)[] = [];
  /** The next token of the body. */
  private index = 0;

  constructor(
    private readonly definition: Definition,
    private readonly name: PpToken,
    private readonly given: PpToken[][],
    private readonly state: UnitState,
    private readonly expander: ArgumentExpander,
  ) {
    const { source, branch, macro } = name.site;
    this.site = macro === undefined ? { source, branch, macro: name.text } : name.site;
  }

  /** The replacement for a range of the body, in tokens that nothing else refers to. */
  run(start: number, end: number): PpToken[] {
    const { body, parameterAt } = this.definition;
    const { site, name } = this;
    const result: PpToken[] = [];
    // Where the left operand of a `##` would begin. If nothing is there, that operand is a placemarker.
    let leftStart = 0;
    let space = 0;
    this.state.charge(end - start, name);
    for (this.index = start; this.index < end;) {
      const token = body[this.index]!;
      const isPasted = token.text === '##';
      if (isPasted) this.index++;
      else {
        leftStart = result.length;
        space |= token.flags & SPACED;
      }

      if (!isPasted && parameterAt[this.index]! < 0 && token.text !== '#' && token.text !== '__VA_OPT__') {
        result.push(makeToken(token.kind, token.text, site, name.offset, space));
        this.index++;
      } else if (isPasted && result.length > leftStart) this.pasteOnto(result);
      else append(result, this.operand(isPasted), space);
      if (result.length > leftStart) space = 0;
    }
    return result;
  }

  /** Reads one token, parameter, `#` operation or `__VA_OPT__` of the body. */
  private operand(isPasted: boolean): PpToken[] {
    const { body, parameterAt, arity } = this.definition;
    const parameter = parameterAt[this.index]!;
    if (this.isAtOptional()) return this.optional();
    const token = body[this.index++];
    if (!token) return NOTHING;
    if (parameter >= 0) {
      const isRaw = isPasted || body[this.index]?.text === '##';
      const argument = isRaw ? (this.given[parameter] ?? NOTHING) : this.expandedArgument(parameter);
      this.state.charge(argument.length, this.name);
      return argument;
    }
    if (token.text === '#' && arity !== undefined && (parameterAt[this.index]! >= 0 || this.isAtOptional())) {
      return [this.stringize(this.operand(true))];
    }
    return [makeToken(token.kind, token.text, this.site, this.name.offset, 0)];
  }

  private expandedArgument(parameter: number): PpToken[] {
    return (this.expanded[parameter] ??= this.expander.expandAll(this.given[parameter] ?? NOTHING));
  }

  private isAtOptional(): boolean {
    const { body, isVariadic } = this.definition;
    return isVariadic && body[this.index]?.text === '__VA_OPT__' && body[this.index + 1]?.text === '(';
  }

  /** `__VA_OPT__(...)` stands for its content if the variable arguments expand to anything (C23 6.10.5.1). */
  private optional(): PpToken[] {
    const { body, arity } = this.definition;
    const start = this.index + 2;
    let end = start;
    let isNested = false;
    for (let depth = 0; end < body.length; end++) {
      const { text } = body[end]!;
      isNested ||= text === '__VA_OPT__';
      if (text === '(') depth++;
      else if (text === ')' && depth-- === 0) break;
    }
    if (isNested) this.state.complain(this.name, `macro ${this.name.text} nests __VA_OPT__`);
    const tokens = !isNested && this.expandedArgument(arity! - 1).length > 0 ? this.run(start, end) : NOTHING;
    this.index = end + 1;
    return tokens;
  }

  private stringize(tokens: PpToken[]): PpToken {
    const content = spell(tokens, ({ kind, text }) =>
      kind === 'string' || kind === 'character' ? text.replace(/["\\]/g, '\\$&') : text,
    );
    return makeToken('string', this.measured(`"${content}"`), this.site, this.name.offset, 0);
  }

  /** Joins the last token of `result` to the first of the next operand. */
  private pasteOnto(result: PpToken[]): void {
    const { parameterAt, isVariadic, arity } = this.definition;
    const isAfterComma = isVariadic && parameterAt[this.index] === arity! - 1 && result.at(-1)!.text === ',';
    const right = this.operand(true);
    if (isAfterComma) {
      // GNU's `, ## __VA_ARGS__` pastes nothing, and drops the comma if the variable arguments are left out.
      if (this.given.length < arity! || (arity === 1 && right.length === 0)) result.pop();
      return append(result, right, (right[0]?.flags ?? 0) & SPACED);
    }
    if (right.length === 0) return;
    const joined = this.join(result.at(-1)!, right[0]!);
    if (joined) result[result.length - 1] = joined;
    for (let index = joined ? 1 : 0; index < right.length; index++) {
      result.push(withFlags(right[index]!, right[index]!.flags));
    }
  }

  /** Nothing, if the two make no single token. They then stay apart, as MSVC leaves them. */
  private join(left: PpToken, right: PpToken): PpToken | undefined {
    const text = this.measured(left.text + right.text);
    let { kind } = left;
    let spelling = text;
    if (kind !== 'identifier' || right.kind !== 'identifier') {
      const lexer = new Lexer(this.state.rules, this.site, 0, text.length, text);
      const token = lexer.next();
      if (!token || token.offset > 0 || lexer.position < text.length) return undefined;
      ({ kind, text: spelling } = token);
    }
    return makeToken(kind, spelling, this.site, this.name.offset, left.flags & SPACED);
  }

  /** Tokens that double in length would outgrow memory long before their number passed a limit. */
  private measured(text: string): string {
    if (text.length > TOKEN_LENGTH.most) throw beyond(TOKEN_LENGTH, this.name);
    this.state.charge(text.length >> 3, this.name);
    return text;
  }
}

/** Appends copies, the first with the given spacing. */
function append(result: PpToken[], tokens: PpToken[], space: number): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    result.push(withFlags(token, index === 0 ? (token.flags & PAINTED) | space : token.flags));
  }
}
