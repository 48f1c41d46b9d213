// Macro replacement (C17 6.10.3). Tokens come in from a file or a list, and go out with every macro replaced.
// It ends because a macro is inactive while its own replacement is rescanned, and its name is then painted for good.
import { countOf } from '../../model/phrases.js';
import { beyond, DEFINITION_SIZE, NESTING } from './limits.js';
import { type Builtin, type Definition, type Macro, parseDefinition } from './macro.js';
import { substitute } from './substitute.js';
import { PAINTED, type PpToken, SPACED, withFlags } from './token.js';
import type { UnitState } from './unit-state.js';

export interface TokenInput {
  next(): PpToken | undefined;
  isBeforeParenthesis(): boolean;
}

/** Tokens to be rescanned. `macro` is active until they are used up. */
interface Context {
  readonly tokens: PpToken[];
  index: number;
  readonly macro: Macro | undefined;
  readonly outer: Context | undefined;
}

const NO_INPUT: TokenInput = { next: () => undefined, isBeforeParenthesis: () => false };

export class Expander {
  private context: Context | undefined = undefined;
  /** `SPACED`, if white space came before a macro that gave no token. */
  private pendingSpace = 0;

  constructor(
    readonly state: UnitState,
    private readonly input: TokenInput,
    private readonly depth = 0,
  ) {}

  /** The next token that is no macro call. */
  next(): PpToken | undefined {
    for (let token; (token = this.context || this.pendingSpace ? this.nextUnexpanded() : this.input.next());) {
      if (token.kind !== 'identifier' || token.flags & PAINTED) return token;
      const macro = this.state.macros.get(token.text) ?? this.state.sdkWord(token.text);
      if (macro === undefined) return token;
      if (macro.isActive) return withFlags(token, token.flags | PAINTED);
      if (!this.replace(macro, token)) return token;
    }
    return undefined;
  }

  nextUnexpanded(): PpToken | undefined {
    let { context } = this;
    if (context && context.index === context.tokens.length) context = this.unfinishedContext();
    const token = context ? context.tokens[context.index++] : this.input.next();
    if (this.pendingSpace === 0 || token === undefined) return token;
    this.pendingSpace = 0;
    return token.flags & SPACED ? token : withFlags(token, token.flags | SPACED);
  }

  /** Replaces the macros in an argument "as if it formed the rest of the file" (6.10.3.1). */
  expandAll(tokens: PpToken[]): PpToken[] {
    const { state, depth } = this;
    if (!tokens.some(({ text }) => state.macros.get(text) ?? state.sdkWord(text))) return tokens;
    if (depth >= NESTING.most) throw beyond(NESTING, tokens[0]!);
    const inner = new Expander(state, NO_INPUT, depth + 1);
    inner.context = { tokens, index: 0, macro: undefined, outer: undefined };
    return inner.rest();
  }

  rest(): PpToken[] {
    const tokens: PpToken[] = [];
    for (let token; (token = this.next());) tokens.push(token);
    return tokens;
  }

  private unfinishedContext(): Context | undefined {
    let { context } = this;
    for (; context && context.index === context.tokens.length; context = context.outer) {
      if (context.macro) context.macro.isActive = false;
    }
    return (this.context = context);
  }

  private isBeforeParenthesis(): boolean {
    const context = this.unfinishedContext();
    return context ? context.tokens[context.index]!.text === '(' : this.input.isBeforeParenthesis();
  }

  /** Puts a call's replacement ahead of the input. False if the name is no call. */
  private replace(macro: Macro, name: PpToken): boolean {
    if (this.depth === 0 && !this.context) this.state.workBeforeCall = this.state.work;
    const tokens = macro.builtin ? this.callBuiltin(macro.builtin, name) : this.call(macro, name);
    if (!tokens) return false;
    this.state.charge(1, name);
    macro.isActive = true;
    this.context = { tokens, index: 0, macro, outer: this.context };
    if (tokens.length === 0) this.pendingSpace = name.flags & SPACED;
    return true;
  }

  private callBuiltin(builtin: Builtin, name: PpToken): PpToken[] | undefined {
    const hasOperand = builtin.takesArguments !== 'never' && this.isBeforeParenthesis();
    if (!hasOperand) return builtin.takesArguments === 'always' ? undefined : builtin.expand(name, [], this);
    const operand = this.collectArguments(name, 1)?.[0];
    return operand && builtin.expand(name, operand, this);
  }

  private call(macro: Macro, name: PpToken): PpToken[] | undefined {
    const definition = macro.definition ?? this.define(macro, name);
    if (!definition) return undefined;
    const { arity, isVariadic } = definition;
    if (arity === undefined) return substitute(definition, name, [], this.state, this);
    if (!this.isBeforeParenthesis()) return undefined;

    const given = this.collectArguments(name, isVariadic ? arity : Infinity);
    if (!given) return undefined;
    const count = arity === 0 && given.length === 1 && given[0]!.length === 0 ? 0 : given.length;
    if (count === arity || (isVariadic && count === arity - 1))
      return substitute(definition, name, given, this.state, this);
    this.state.complain(name, `macro ${name.text} takes ${countOf(arity, 'argument')}, not ${count}`);
    return undefined;
  }

  private define(macro: Macro, name: PpToken): Definition | undefined {
    const { state } = this;
    const definition = parseDefinition(macro, state.rules);
    if (typeof definition === 'string') {
      state.complain(name, `macro ${name.text} cannot be expanded: ${definition}`);
      state.macros.set(name.text, undefined);
      return undefined;
    }
    state.definitionSize += definition.body.length;
    if (state.definitionSize > DEFINITION_SIZE.most) throw beyond(DEFINITION_SIZE, name);
    return (macro.definition = definition);
  }

  /** Reads from `(` to the matching `)`. The last of `most` arguments takes any further commas. */
  private collectArguments(name: PpToken, most: number): PpToken[][] | undefined {
    let current: PpToken[] = [];
    const collected = [current];
    let depth = 0;
    this.nextUnexpanded();
    for (let token; (token = this.nextUnexpanded());) {
      this.state.charge(1, name);
      if (token.kind === 'punctuator') {
        if (token.text === '(') depth++;
        else if (token.text === ')' && depth-- === 0) return collected;
        else if (token.text === ',' && depth === 0 && collected.length < most) {
          collected.push((current = []));
          continue;
        }
      } else if (this.context && this.state.macros.get(token.text)?.isActive) {
        // The macro may be inactive again by the time that the call is complete.
        token = withFlags(token, token.flags | PAINTED);
      }
      current.push(token);
    }
    this.state.complain(name, `the arguments of macro ${name.text} are never closed`);
    return undefined;
  }
}
