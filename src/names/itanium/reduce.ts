import { arrayOf, decay, qualify } from '../../types/parts.js';
import type { DecodedName } from '../../model/decoded-name.js';
import type { Type, FunctionSignature, NamePart } from '../../model/type.js';
import type { Codes } from '../cursor.js';
import { Printer } from './print.js';
import type { Node, Signature } from './tree.js';

const SPECIAL_ROLES: Codes<DecodedName['role']> = {
  TV: 'vtable',
  TT: 'vtt',
  TI: 'typeinfo',
  TS: 'typeinfo-name',
  Th: 'thunk',
  Tv: 'thunk',
  Tc: 'thunk',
  GV: 'guard',
  TW: 'tls-helper',
  TH: 'tls-helper',
};

export function reduceItanium(root: Node): DecodedName {
  return new Reducer().decode(root);
}

/** Extends the printer, because a part that `Type` cannot express is kept as text. */
class Reducer extends Printer {
  decode(root: Node): DecodedName {
    let entity = root;
    while (entity.kind === 'special') entity = entity.subject;
    const name = entity.kind === 'function' ? entity.name : entity;
    const path = this.pathOf(name);
    const plainRole = entity.kind === 'function' ? 'function' : 'variable';
    const decoded: DecodedName = {
      scheme: 'itanium',
      role: root.kind === 'special' ? (SPECIAL_ROLES[root.code] ?? 'other') : plainRole,
      path,
      isInstantiation: path.some((part) => part.templateArguments),
      isLocal: isLocal(name),
    };
    if (entity.kind === 'function') decoded.signature = this.signatureOf(entity.signature);
    const last = lastPartOf(name);
    if (last.kind === 'structor') decoded.variant = last.variant;
    return decoded;
  }

  private pathOf(node: Node): NamePart[] {
    const path: NamePart[] = [];
    this.addParts(node, path);
    // Copying saves memory: V8 leaves room for 16 more items in an array that was pushed to.
    return path.slice();
  }

  private addParts(unresolved: Node, path: NamePart[]): void {
    this.enter();
    const node = this.resolve(unresolved) ?? unresolved;
    switch (node.kind) {
      case 'identifier':
        this.spend(node.text.length);
        path.push({ name: node.text });
        break;
      case 'nested':
      case 'local':
        this.addParts(node.kind === 'nested' ? node.scope : node.owner, path);
        this.addParts(node.name, path);
        break;
      case 'function':
      case 'in-module':
      case 'elaborated':
        this.addParts(node.name, path);
        break;
      case 'abbreviation':
        this.addParts(node.meaning, path);
        break;
      case 'template':
        this.addParts(node.name, path);
        path.at(-1)!.templateArguments = this.typesOf(node.arguments);
        break;
      case 'tagged':
        this.addParts(node.name, path);
        (path.at(-1)!.abiTags ??= []).push(this.print(node.tag));
        break;
      case 'conversion':
        path.push({ name: 'operator', convertsTo: this.typeOf(node.to) });
        break;
      default:
        path.push({ name: this.print(node) });
    }
    this.leave(path);
  }

  private signatureOf({ parameters, qualifiers, refQualifier, returns }: Signature): FunctionSignature {
    const last = parameters.at(-1);
    const isVariadic = last?.kind === 'builtin' && last.text === '...';
    const signature: FunctionSignature = {
      parameters: this.typesOf(isVariadic ? parameters.slice(0, -1) : parameters).map(decay),
      isVariadic,
      isConst: qualifiers.isConst,
      isVolatile: qualifiers.isVolatile,
      refQualifier,
    };
    if (returns) signature.returns = this.typeOf(returns);
    return signature;
  }

  /** A list of parameters or template arguments, with each pack laid out in it. */
  private typesOf(nodes: Node[]): Type[] {
    this.enter();
    if (!nodes.some(isPack)) return this.leave(nodes.map((node) => this.typeOf(node)));
    return this.leave(
      nodes.flatMap((node) => {
        if (node.kind === 'argument-pack') return this.typesOf(node.items);
        if (node.kind !== 'expansion') return this.typeOf(node);
        return this.expand<Type>(
          () => this.typeOf(node.pattern),
          () => ({ kind: 'unknown', text: '...' }),
        );
      }),
    );
  }

  private typeOf(node: Node): Type {
    this.enter();
    return this.leave(this.convert(this.resolve(node) ?? node));
  }

  private convert(node: Node): Type {
    switch (node.kind) {
      case 'builtin':
        return { kind: 'builtin', name: node.text };
      case 'qualified':
        return qualify(this.typeOf(node.type), node.qualifiers.isConst, node.qualifiers.isVolatile);
      case 'pointer':
        return { kind: 'pointer', to: this.typeOf(node.to) };
      case 'reference':
      case 'rvalue-reference': {
        const { isRvalue, to } = this.collapse(node);
        return { kind: isRvalue ? 'rvalue-reference' : 'reference', to: this.typeOf(to) };
      }
      case 'member-pointer':
        return { kind: 'member-pointer', owner: this.typeOf(node.owner), to: this.typeOf(node.to) };
      case 'array': {
        const element = this.typeOf(node.element);
        if (!node.length) return { kind: 'array', element };
        const length = this.typeOf(node.length);
        return length.kind === 'value' ? arrayOf(element, length.text) : length;
      }
      case 'function-type':
        return { kind: 'function', signature: this.signatureOf(node.signature) };
      case 'integer':
        return { kind: 'value', text: node.value };
      case 'identifier':
      case 'nested':
      case 'local':
      case 'template':
      case 'tagged':
      case 'in-module':
      case 'elaborated':
      case 'abbreviation':
        return { kind: 'named', path: this.pathOf(node) };
      default:
        return { kind: 'unknown', text: this.print(node) };
    }
  }
}

function isPack({ kind }: Node): boolean {
  return kind === 'argument-pack' || kind === 'expansion';
}

function lastPartOf(name: Node): Node {
  return 'name' in name ? lastPartOf(name.name) : name;
}

function isLocal(name: Node): boolean {
  if (name.kind === 'local') return true;
  if (name.kind === 'unnamed') return name.isClosure;
  return (name.kind === 'nested' && isLocal(name.scope)) || ('name' in name && isLocal(name.name));
}
