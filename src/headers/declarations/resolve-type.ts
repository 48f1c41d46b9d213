/** From a type as written to the type that it means: names looked up, bounds evaluated and parameters adjusted. */
import type { FunctionSignature, Type } from '../../model/type.js';
import { arrayOf, decay, qualify, someType, unqualified } from '../../types/parts.js';
import { spellPath } from '../../types/spell.js';
import { MAX_TYPE_SIZE } from './limits.js';

/** What names mean in one language's scopes. */
export interface Lookup<Scope> {
  name(type: Type & { kind: 'named' }, scope: Scope): Type;
  /** A `value`, or else `unknown`. */
  constant(text: string, scope: Scope): Type;
  /** The type that a function returns, given the one that it is declared with. */
  result(type: Type): Type;
}

export function typeResolver<Scope>(lookup: Lookup<Scope>): (type: Type, scope: Scope) => Type {
  function resolve(type: Type, scope: Scope): Type {
    switch (type.kind) {
      case 'named':
        return lookup.name(type, scope);
      case 'qualified':
        return qualify(resolve(type.type, scope), type.isConst, type.isVolatile, type.isAtomic);
      case 'pointer':
        return { kind: 'pointer', to: resolve(type.to, scope) };
      case 'reference':
      case 'rvalue-reference': {
        // A reference to a reference collapses.
        const to = resolve(type.to, scope);
        return to.kind === 'reference' ? to : { kind: type.kind, to: to.kind === 'rvalue-reference' ? to.to : to };
      }
      case 'member-pointer':
        return { kind: 'member-pointer', owner: resolve(type.owner, scope), to: resolve(type.to, scope) };
      case 'array': {
        const element = resolve(type.element, scope);
        const bound = type.lengthText === undefined ? undefined : lookup.constant(type.lengthText, scope);
        return bound?.kind === 'value' ? arrayOf(element, bound.text) : { ...type, element };
      }
      case 'function':
        return { kind: 'function', signature: resolveSignature(type.signature, scope) };
      case 'unknown':
        return lookup.constant(type.text, scope);
      default:
        return type;
    }
  }

  function resolveSignature(signature: FunctionSignature, scope: Scope): FunctionSignature {
    const parameters = withoutVoid(signature.parameters.map((parameter) => decay(resolve(parameter, scope))));
    return { ...signature, parameters, returns: signature.returns && lookup.result(resolve(signature.returns, scope)) };
  }

  return resolve;
}

/** `(void)` is a list with no parameters, even through a typedef. */
export function withoutVoid(parameters: Type[]): Type[] {
  const only = parameters.length === 1 ? unqualified(parameters[0]!) : undefined;
  return only?.kind === 'builtin' && only.name === 'void' ? [] : parameters;
}

/** Each typedef or default argument can double a type, so one that has grown too large is given up. */
export function withinSizeLimit(type: Type): Type {
  let size = 0;
  if (!someType(type, () => ++size > MAX_TYPE_SIZE)) return type;
  return { kind: 'unknown', text: type.kind === 'named' ? spellPath(type.path.map(({ name }) => ({ name }))) : '...' };
}
