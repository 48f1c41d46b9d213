/** Types and names as source text, with typedefs resolved, so that equal types are spelled alike. */
import type { Language } from '../model/declaration.js';
import type { FunctionSignature, NamePart, Type } from '../model/type.js';
import { boundOf, withoutTypedefs } from './parts.js';

/** As in a cast, or around a declarator: `const char *`, `void (*)(int)`. */
export function spellType(type: Type, declarator = ''): string {
  return spell(type, declarator, 'c++');
}

/** As C has it, where no parameters are `(void)`. Snapshots and `decls` hold this text. */
export function spellCType(type: Type, declarator = ''): string {
  return spell(type, declarator, 'c');
}

function spell(written: Type, declarator: string, language: Language): string {
  const type = withoutTypedefs(written);
  switch (type.kind) {
    case 'builtin':
    case 'typedef':
      return spaced(type.name, declarator);
    case 'named':
      return spaced((type.tag ? `${type.tag} ` : '') + spellPath(type.path), declarator);
    case 'value':
    case 'unknown':
      return spaced(type.text, declarator);
    case 'qualified': {
      const qualifiers = type.isAtomic ? spaced('_Atomic', spellQualifiers(type)) : spellQualifiers(type);
      const isPointer = type.type.kind === 'pointer' || type.type.kind === 'member-pointer';
      return isPointer
        ? spell(type.type, spaced(qualifiers, declarator), language)
        : `${qualifiers} ${spell(type.type, declarator, language)}`;
    }
    case 'pointer':
      return spell(type.to, `*${declarator}`, language);
    case 'reference':
      return spell(type.to, `&${declarator}`, language);
    case 'rvalue-reference':
      return spell(type.to, `&&${declarator}`, language);
    case 'member-pointer':
      return spell(type.to, `${spellType(type.owner)}::*${declarator}`, language);
    case 'array':
      return spell(type.element, `${grouped(declarator)}[${boundOf(type) ?? ''}]`, language);
    case 'function': {
      const rest = grouped(declarator) + spellSignature(type.signature, language);
      return type.signature.returns ? spell(type.signature.returns, rest, language) : rest;
    }
  }
}

function spaced(text: string, rest: string): string {
  return rest ? `${text} ${rest}` : text;
}

/** `[]` and `()` bind more tightly than the `*` or `&` before a name. */
function grouped(declarator: string): string {
  return /^[^[(]/.test(declarator) && !/^[\w$.]+([[(]|$)/.test(declarator) ? `(${declarator})` : declarator;
}

export function spellPath(path: readonly NamePart[]): string {
  let text = '';
  for (let index = 0; index < path.length; index++) text += (index > 0 ? '::' : '') + spellPart(path[index]!);
  return text;
}

function spellPart({ name, templateArguments, convertsTo }: NamePart): string {
  if (convertsTo) return `operator ${spellType(convertsTo)}`;
  return templateArguments ? `${name}<${spellList(templateArguments, 'c++')}>` : name;
}

/** What follows a function's name: `(int, ...) const &`. */
export function spellSignature(signature: FunctionSignature, language: Language = 'c++'): string {
  const { parameters, isVariadic, isUnprototyped, refQualifier } = signature;
  const list = spellList(parameters, language) + (isVariadic ? (parameters.length > 0 ? ', ...' : '...') : '');
  const empty = language === 'c' && !isUnprototyped ? 'void' : '';
  return spaced(spaced(`(${list || empty})`, spellQualifiers(signature)), refQualifier);
}

function spellList(types: readonly Type[], language: Language): string {
  let text = '';
  for (let index = 0; index < types.length; index++)
    text += (index > 0 ? ', ' : '') + spell(types[index]!, '', language);
  return text;
}

function spellQualifiers({ isConst, isVolatile }: { isConst: boolean; isVolatile: boolean }): string {
  return isConst && isVolatile ? 'const volatile' : isConst ? 'const' : isVolatile ? 'volatile' : '';
}
