import { classNameOf, type Node, type Operand, type Qualifiers, type Signature } from './tree.js';
import { Walk } from './walk.js';

/** A type is written around the place of a declarator: `int (*` and `) [3]`. */
interface Spelling {
  before: string;
  after: string;
  /** An array or function, to which a pointer must be put in parentheses. */
  shape?: 'array' | 'function';
}

/** The text of a name, in llvm-cxxfilt's style. */
export function printItanium(node: Node): string {
  return new Printer().print(node);
}

export class Printer extends Walk {
  print(operand: Operand): string {
    if (typeof operand === 'string') return this.counted(operand);
    if (Array.isArray(operand)) return commaSeparated(operand.map((item) => this.print(item)));
    const { before, after } = this.spell(operand);
    return after ? join(before, after) : before;
  }

  private counted(text: string): string {
    this.spend(text.length);
    return text;
  }

  private spell(unresolved: Node): Spelling {
    const node = this.resolve(unresolved);
    if (!node) return { before: '', after: '' };
    this.enter();
    return this.leave(this.spellDeclarator(node) ?? { before: this.printWhole(node), after: '' });
  }

  private spellDeclarator(node: Node): Spelling | undefined {
    switch (node.kind) {
      case 'qualified': {
        const { before, after, shape } = this.spell(node.type);
        return { before: before + printQualifiers(node.qualifiers), after, shape };
      }
      case 'pointer':
        return indirect(this.spell(node.to), '*');
      case 'reference':
      case 'rvalue-reference': {
        const { isRvalue, to } = this.collapse(node);
        return indirect(this.spell(to), isRvalue ? '&&' : '&');
      }
      case 'member-pointer': {
        const { before, after, shape } = this.spell(node.to);
        return {
          before: `${before}${shape ? '(' : ' '}${this.print(node.owner)}::*`,
          after: shape ? `)${after}` : after,
        };
      }
      case 'array': {
        const { before, after } = this.spell(node.element);
        return { before, after: join(` [${this.print(node.length ?? '')}]`, after), shape: 'array' };
      }
      case 'function-type':
        return this.spellFunction(node.signature);
      case 'function':
        return this.spellFunction(node.signature, node.name);
      default:
        return undefined;
    }
  }

  private spellFunction({ returns, parameters, qualifiers, refQualifier, trailer }: Signature, name?: Node): Spelling {
    const result = returns ? this.spell(returns) : { before: '', after: '' };
    const gap = returns && !(name && result.after) ? ' ' : '';
    const before = result.before + gap + this.print(name ?? '');
    const ending = printQualifiers(qualifiers) + (refQualifier && ` ${refQualifier}`);
    const after = `(${this.print(parameters)})${result.after}${ending}${trailer ? ` ${this.print(trailer)}` : ''}`;
    return { before, after, shape: 'function' };
  }

  private printWhole(node: Node): string {
    switch (node.kind) {
      case 'identifier':
      case 'operator':
      case 'builtin':
      case 'abbreviation':
      case 'module':
      case 'integer':
      case 'special':
        return this.print(node.text);
      case 'nested':
        return `${this.print(node.scope)}::${this.print(node.name)}`;
      case 'local':
        return `${this.print(node.owner)}::${this.print(node.name)}`;
      case 'template': {
        const name = this.print(node.name);
        const list = this.print(node.arguments);
        return `${name}<${list}${list.endsWith('>') ? ' ' : ''}>`;
      }
      case 'structor':
        return this.print((node.variant.startsWith('D') ? '~' : '') + classNameOf(node.owner));
      case 'conversion':
        return `operator ${this.print(node.to)}`;
      case 'unnamed':
        return this.print(node.label);
      case 'tagged':
        return `${this.print(node.name)}[abi:${this.print(node.tag)}]`;
      case 'in-module':
        return `${this.print(node.name)}@${this.print(node.module)}`;
      case 'elaborated':
        return `${node.keyword} ${this.print(node.name)}`;
      case 'argument-pack':
        return this.print(node.items);
      case 'expansion':
        return this.expand(
          () => this.print(node.pattern),
          (text) => `${text}...`,
        ).join(', ');
      case 'phrase':
        return node.words.reduce(
          (text, word, index) => text + this.print(word) + this.print(node.operands[index] ?? ''),
          '',
        );
      default:
        return '';
    }
  }
}

function indirect({ before, after, shape }: Spelling, sign: string): Spelling {
  if (!shape) return { before: before + sign, after };
  return { before: `${before}${shape === 'array' ? ' ' : ''}(${sign}`, after: `)${after}` };
}

/** Brackets follow brackets without a space: `int [2][3]`. */
function join(left: string, right: string): string {
  return left + (right.startsWith(' [') && left.endsWith(']') ? right.slice(1) : right);
}

/** An empty pack takes no place in a list. */
function commaSeparated(items: string[]): string {
  return items.filter((item) => item !== '').join(', ');
}

function printQualifiers({ isConst, isVolatile, isRestrict }: Qualifiers): string {
  return (isConst ? ' const' : '') + (isVolatile ? ' volatile' : '') + (isRestrict ? ' restrict' : '');
}
