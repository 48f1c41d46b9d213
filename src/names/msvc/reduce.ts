import { ANONYMOUS_NAMESPACE, arrayOf, decay, qualify } from '../../types/parts.js';
import type { DecodedName } from '../../model/decoded-name.js';
import type { Type, FunctionSignature, NamePart } from '../../model/type.js';
import type { Codes } from '../cursor.js';
import { Printer } from './print.js';
import type { Argument, Entity, FunctionEntity, Part, Path, Signature, TypeNode } from './tree.js';

const SPECIAL_ROLES: Codes<DecodedName['role']> = {
  _7: 'vtable',
  _S: 'vtable',
  // The table of virtual bases has the job of Itanium's VTT.
  _8: 'vtt',
  _9: 'thunk',
  _B: 'guard',
  __J: 'guard',
};
const REFERENCES = { '*': 'pointer', '&': 'reference', '&&': 'rvalue-reference' } as const;
/** The variables that record whether a function's statics have been initialised. */
const GUARD_NAME = /^\$(?:TSS|S)\d+$/;

export function reduceMsvc(entity: Entity): DecodedName {
  return new Reducer().decode(entity);
}

/** Extends the printer, because a part that `Type` cannot express is kept as text. */
class Reducer extends Printer {
  decode(entity: Entity): DecodedName {
    const parts = partsOf(entity);
    const path = parts.length > 0 ? this.pathOf(parts) : [{ name: this.printEntity(entity) }];
    const decoded: DecodedName = {
      scheme: 'msvc',
      role: roleOf(entity),
      path,
      isInstantiation: path.some((part) => part.templateArguments),
      isLocal: parts.some((part) => part.kind === 'block') || path.some(({ name }) => name.startsWith('<lambda_')),
    };
    if ('access' in entity) Object.assign(decoded, { access: entity.access, memberKind: entity.memberKind });
    if (entity.kind === 'variable') decoded.type = this.typeOf(entity.type);
    if (entity.kind === 'function' && entity.signature) {
      decoded.signature = this.signatureOf(entity.signature);
      decoded.callingConvention = entity.signature.convention;
    }
    return decoded;
  }

  private pathOf(parts: Path): NamePart[] {
    this.enter();
    return this.leave(
      parts.flatMap((part, index) => {
        if (part.kind === 'block') return this.pathOf(partsOf(part.owner));
        if (part.kind === 'lifetime')
          return this.pathOf(Array.isArray(part.variable) ? part.variable : partsOf(part.variable));
        const named = this.nameOf(part, parts[index - 1]);
        if (part.templateArguments) named.templateArguments = part.templateArguments.map((each) => this.typeOf(each));
        return named;
      }),
    );
  }

  private nameOf(part: Part, scope?: Part): NamePart {
    if (part.kind === 'conversion') return { name: 'operator', convertsTo: part.to && this.typeOf(part.to) };
    if (part.kind === 'anonymous-namespace') return { name: ANONYMOUS_NAMESPACE };
    const name = this.printBareName(part, scope && { ...scope, templateArguments: undefined });
    return { name: name.replace('operator ""', 'operator"" ') };
  }

  private signatureOf({ parameters, isVariadic, qualifiers, refQualifier, returns }: Signature): FunctionSignature {
    const signature: FunctionSignature = {
      parameters: parameters.map((type) => decay(this.typeOf(type))),
      isVariadic,
      isConst: qualifiers.isConst,
      isVolatile: qualifiers.isVolatile,
      refQualifier,
    };
    if (returns) signature.returns = this.typeOf(returns);
    return signature;
  }

  private typeOf(type: Argument): Type {
    if (type.kind === 'integer') return { kind: 'value', text: type.value };
    if (type.kind === 'address') return { kind: 'unknown', text: this.printArgument(type) };
    this.enter();
    const { isConst = false, isVolatile = false } = type.qualifiers ?? {};
    return this.leave(qualify(this.unqualified(type), isConst, isVolatile));
  }

  private unqualified(type: TypeNode): Type {
    switch (type.kind) {
      case 'builtin':
        if (type.text.includes('auto')) return { kind: 'unknown', text: type.text };
        return { kind: 'builtin', name: type.text.replace('__int64', 'long long') };
      case 'named': {
        const path = this.pathOf(type.path);
        const placeholder = type.keyword ? undefined : path.find(({ name }) => name.startsWith('<'));
        return placeholder ? { kind: 'unknown', text: placeholder.name } : { kind: 'named', path };
      }
      case 'pointer':
        if (!type.owner) return { kind: REFERENCES[type.sign], to: this.typeOf(type.to) };
        return {
          kind: 'member-pointer',
          owner: { kind: 'named', path: this.pathOf(type.owner) },
          to: this.typeOf(type.to),
        };
      case 'array':
        return this.arrayOf(type.element, type.lengths);
      case 'function':
        return { kind: 'function', signature: this.signatureOf(type.signature) };
    }
  }

  private arrayOf(element: TypeNode, [length, ...inner]: string[]): Type {
    if (length === undefined) return this.typeOf(element);
    this.enter();
    return this.leave(arrayOf(this.arrayOf(element, inner), length));
  }
}

/** Empty for what has no name: a string, or the type descriptor of anything but a class or enum. */
function partsOf(entity: Entity): Path {
  if (entity.kind === 'type-descriptor') return entity.type.kind === 'named' ? entity.type.path : [];
  return entity.kind === 'string-literal' ? [] : entity.path;
}

function roleOf(entity: Entity): DecodedName['role'] {
  switch (entity.kind) {
    case 'function':
      return functionRoleOf(entity);
    case 'variable': {
      const last = entity.path.at(-1);
      return last?.kind === 'identifier' && GUARD_NAME.test(last.text) ? 'guard' : 'variable';
    }
    case 'special':
      return SPECIAL_ROLES[entity.code] ?? 'typeinfo';
    case 'type-descriptor':
      return 'typeinfo';
    case 'string-literal':
      return 'other';
  }
}

function functionRoleOf({ path, adjustment }: FunctionEntity): DecodedName['role'] {
  if (adjustment) return 'thunk';
  const last = path.at(-1);
  return last?.kind === 'helper' || last?.kind === 'lifetime' ? 'other' : 'function';
}
