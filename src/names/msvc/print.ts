import { Budget } from '../limits.js';
import type {
  Argument,
  Entity,
  FunctionEntity,
  Membership,
  Part,
  Path,
  Qualifiers,
  Signature,
  TypeNode,
} from './tree.js';

/** A type is written around the place of a declarator: `int (*` and `)[3]`. */
interface Spelling {
  before: string;
  after: string;
}

/** The text of a name, in llvm-undname's style. */
export function printMsvc(entity: Entity): string {
  return new Printer().printEntity(entity);
}

export class Printer extends Budget {
  printEntity(entity: Entity): string {
    this.enter();
    return this.leave(this.entityText(entity));
  }

  private entityText(entity: Entity): string {
    switch (entity.kind) {
      case 'function':
        return this.printFunction(entity);
      case 'variable':
        return printMembership(entity) + this.declare(entity.type, this.printPath(entity.path));
      case 'type-descriptor':
        return this.declare(entity.type, "`RTTI Type Descriptor'");
      case 'string-literal':
        return entity.text;
      case 'special': {
        const bases = entity.bases.map((base) => `\`${this.printPath(base)}'`).join('s ');
        return `${entity.prefix}${this.printPath(entity.path)}::${entity.title}${bases && `{for ${bases}}`}`;
      }
    }
  }

  private printFunction(entity: FunctionEntity): string {
    const { signature, adjustment = '' } = entity;
    const head = (adjustment && '[thunk]: ') + printMembership(entity) + (entity.isExternC ? 'extern "C" ' : '');
    const name = this.printPath(entity.path) + adjustment;
    if (!signature) return head + name;
    const { before, after } = this.spellFunction(signature);
    return `${head}${before}${signature.convention} ${name}${after}`;
  }

  private printPath(path: Path): string {
    return path.map((part, index) => this.printPart(part, path[index - 1])).join('::');
  }

  private printPart(part: Part, scope?: Part): string {
    this.enter();
    const list = part.templateArguments?.map((argument) => this.printArgument(argument));
    const templateArguments = list ? `<${list.join(', ')}>` : '';
    if (part.kind !== 'conversion') return this.leave(this.printBareName(part, scope) + templateArguments);
    return this.leave(`operator${templateArguments} ${part.to ? this.printArgument(part.to) : ''}`);
  }

  protected printBareName(part: Exclude<Part, { kind: 'conversion' }>, scope?: Part): string {
    switch (part.kind) {
      case 'constructor':
      case 'destructor':
        return (part.kind === 'destructor' ? '~' : '') + (scope ? this.printPart(scope) : '');
      case 'block':
        return `\`${this.printEntity(part.owner)}'::\`${part.number}'`;
      case 'lifetime': {
        const { title, variable } = part;
        const subject = Array.isArray(variable) ? `'${this.printPath(variable)}` : `\`${this.printEntity(variable)}`;
        return `\`${title} for ${subject}''`;
      }
      default:
        this.spend(part.text.length);
        return part.text;
    }
  }

  protected printArgument(argument: Argument): string {
    if (argument.kind === 'integer') return argument.value;
    if (argument.kind !== 'address') return this.declare(argument, '');
    const target = argument.target ? [this.printEntity(argument.target)] : [];
    return argument.offsets.length > 0
      ? `{${[...target, ...argument.offsets].join(', ')}}`
      : argument.sign + target.join('');
  }

  private declare(type: TypeNode, name: string): string {
    const { before, after } = this.spell(type);
    return (name ? spaced(before) : before) + name + after;
  }

  private spell(type: TypeNode): Spelling {
    this.enter();
    const { before, after } = this.spellUnqualified(type);
    const qualifiers = printQualifiers(type.qualifiers);
    return this.leave({ before: before + (type.kind === 'pointer' ? qualifiers.trimStart() : qualifiers), after });
  }

  private spellUnqualified(type: TypeNode): Spelling {
    switch (type.kind) {
      case 'builtin':
        this.spend(type.text.length);
        return { before: type.text, after: '' };
      case 'named':
        return { before: (type.keyword && `${type.keyword} `) + this.printPath(type.path), after: '' };
      case 'array': {
        const { before, after } = this.spell(type.element);
        this.spend(type.lengths.length);
        return { before, after: `[${type.lengths.join('][')}]${after}` };
      }
      case 'function': {
        const { before, after } = this.spellFunction(type.signature);
        return { before: before + type.signature.convention, after };
      }
      case 'pointer':
        return this.spellPointer(type);
    }
  }

  private spellPointer({ to, owner, sign, qualifiers }: TypeNode & { kind: 'pointer' }): Spelling {
    const { before, after } = to.kind === 'function' ? this.spellFunction(to.signature) : this.spell(to);
    const opening = to.kind === 'function' ? `(${to.signature.convention} ` : to.kind === 'array' ? '(' : '';
    const modifier = qualifiers?.isUnaligned ? '__unaligned ' : '';
    return {
      // llvm-undname writes `HWND__*`, but `HWND *`.
      before:
        (before.endsWith('_') && !modifier ? before : spaced(before)) +
        modifier +
        opening +
        (owner ? `${this.printPath(owner)}::` : '') +
        sign,
      after: opening ? `)${after}` : after,
    };
  }

  /** Without the calling convention, whose place depends on the declarator. */
  private spellFunction({ returns, parameters, isVariadic, qualifiers, ...signature }: Signature): Spelling {
    const result = returns && this.spell(returns);
    const list = [...parameters.map((type) => this.declare(type, '')), ...(isVariadic ? ['...'] : [])];
    const ending =
      printQualifiers(qualifiers) +
      (qualifiers.isUnaligned ? ' __unaligned' : '') +
      (signature.isNoexcept ? ' noexcept' : '') +
      (signature.refQualifier && ` ${signature.refQualifier}`);
    return {
      before: result ? `${result.before} ` : '',
      after: `(${list.join(', ') || 'void'})${ending}${result?.after ?? ''}`,
    };
  }
}

function printMembership({ access, memberKind }: Membership): string {
  return access ? `${access}: ${memberKind === 'plain' ? '' : `${memberKind} `}` : '';
}

function printQualifiers({ isConst, isVolatile, isRestrict }: Partial<Qualifiers> = {}): string {
  return (isConst ? ' const' : '') + (isVolatile ? ' volatile' : '') + (isRestrict ? ' __restrict' : '');
}

/** With a space after it, unless it ends in one or in a pointer's sign. */
function spaced(text: string): string {
  return ' *&'.includes(text.slice(-1)) ? text : `${text} `;
}
