import { Cursor } from '../cursor.js';
import type { ForwardReference, Node } from './tree.js';

/** What `T_`, `T0_` and `TL0__` refer to at some point of a name. */
export interface TemplateScope {
  /** The arguments of each enclosing template, outermost first. */
  levels: Node[][];
  /** The level of the lambda whose parameters are being read, where an unknown parameter is an `auto` one. */
  lambdaLevel?: number;
  /** Set within a conversion operator's type, to collect its references. */
  forwardReferences?: ForwardReference[];
}

export function newScope(): TemplateScope {
  const levels: Node[][] = [];
  return { levels };
}

/** A cursor, with the tables that later parts of a name refer back to. */
export class Parser extends Cursor {
  readonly substitutions: Node[] = [];
  scope = newScope();
  /** In `cvT_IiE` the arguments belong to the conversion operator, and not to its type. */
  isInConversion = false;
  /** Constraints are mangled before substitution, so their template parameters have no arguments. */
  isInConstraint = false;
  /** GCC writes the scope after `sr` as one whole type, with no `E` to end it. */
  hasTypesAsScopes = false;
  /** How many template parameters of lambdas have been given each kind of invented name. */
  readonly inventedNames = { $T: 0, $N: 0, $TT: 0 };

  private readonly isAscii = !/[^\0-\x7f]/.test(this.text);

  /** Makes a node the next candidate for substitution. */
  remember(node: Node): Node {
    this.substitutions.push(node);
    return node;
  }

  /** Parses something with one field of the parser set otherwise. */
  with<Field extends 'scope' | 'isInConversion' | 'isInConstraint', Result>(
    field: Field,
    value: this[Field],
    parse: (parser: this) => Result,
  ): Result {
    const outer = this[field];
    this[field] = value;
    const result = parse(this);
    this[field] = outer;
    return result;
  }

  /** <number> ::= [n] <digits>, in decimal with a minus sign. */
  number(): string {
    return (this.accept('n') ? '-' : '') + (this.digits() || this.fail());
  }

  /** <source-name> ::= <length> <identifier>, where the length counts the bytes of UTF-8. */
  sourceName(): string {
    const bytes = Number(this.digits()) || this.fail();
    if (this.isAscii) return this.take(bytes);
    let length = 0;
    for (let counted = 0; counted < bytes; length++) {
      const unit = this.text.charCodeAt(this.position + length);
      if (Number.isNaN(unit)) this.fail();
      const isSurrogate = unit >= 0xd800 && unit < 0xe000;
      counted += unit < 0x80 ? 1 : unit < 0x800 || isSurrogate ? 2 : 3;
    }
    return this.take(length);
  }

  /** <module-name>, as a continuation of `parent`; each step is a candidate for substitution. */
  moduleName(parent = ''): string {
    let text = parent;
    while (this.accept('W')) {
      text += (this.accept('P') ? ':' : text && '.') + this.sourceName();
      this.remember({ kind: 'module', text });
    }
    return text;
  }

  /** `_` is 0, and a number before the `_` counts from 1. */
  index(radix: 10 | 36): number {
    const digits = radix === 10 ? this.digits() : this.acceptPattern(/[0-9A-Z]+/y);
    this.expect('_');
    return digits ? parseInt(digits, radix) + 1 : 0;
  }
}
