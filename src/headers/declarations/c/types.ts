/** The full types of C declarations, read only for comparing releases and for Win32's decorations. */
import type { Declaration } from '../../../model/declaration.js';
import { grammarOf, type SyntaxNode } from '../grammar.js';
import { skipBrackets } from '../tokens.js';
import type { TranslationUnit } from '../../unit.js';
import { type CType, builtinType, decay, printType, qualify, stackBytesOf } from './c-type.js';
import { KEYWORDS } from './keywords.js';
import { MAX_DECLARATOR_DEPTH, MAX_TYPE_LENGTH } from './limits.js';
import type { Entity, Scope } from './scope.js';

export class TypeReader {
  private readonly known = new Map<Entity, CType | undefined>();
  private depth = 0;

  constructor(
    private readonly scope: Scope,
    private readonly unit: TranslationUnit,
  ) {}

  prototypeOf(entity: Entity): string | undefined {
    const type = this.typeOf(entity);
    return type && printType(type);
  }

  addCallingFacts(declaration: Declaration, entity: Entity): void {
    const type = declaration.callingConvention === 'cdecl' ? undefined : this.typeOf(entity);
    if (type?.kind !== 'function') return;
    // Only the caller knows how much a variadic call pushed, so compilers fall back to cdecl.
    if (type.isVariadic) declaration.callingConvention = 'cdecl';
    const sizes = type.parameters?.map((parameter) => stackBytesOf(parameter, this.unit.target)) ?? [];
    if (sizes.every((size) => size !== undefined))
      declaration.argumentBytes = sizes.reduce((sum, size) => sum + size, 0);
  }

  private typeOf(entity: Entity): CType | undefined {
    if (this.known.has(entity) || this.depth > MAX_DECLARATOR_DEPTH) return this.known.get(entity);
    this.known.set(entity, undefined);
    const root = grammarOf('c').parse(this.textOf(entity)).rootNode;
    const node = root.hasError ? null : root.firstNamedChild;
    const type = node?.type === 'declaration' ? this.declaredType(node) : undefined;
    if (type && printType(type).length <= MAX_TYPE_LENGTH) this.known.set(entity, type);
    return this.known.get(entity);
  }

  /** The entity alone, as a declaration with no storage class, body or initializer. */
  private textOf({ name, declaration, declarator }: Entity): string {
    const { tokens } = this.scope;
    const { extent, shapeIndexes, repair } = declaration;
    const words: string[] = [];
    const copy = (start: number, end: number): void => {
      for (let index = start; index < end && tokens[index]!.text !== '='; index++) {
        const { text } = tokens[index]!;
        const role = KEYWORDS.get(text);
        if (text === '{') {
          // An anonymous struct is known by its typedef.
          if (KEYWORDS.get(words.at(-1) ?? '') === 'tag') words.push(name);
          index = skipBrackets(tokens, index, end) - 1;
        } else if (role === 'builtin' || role === 'qualifier')
          words.push(text.replace(/^__(const|volatile|signed)_*$/, '$1'));
        else if ((role === undefined || role === 'tag') && !repair?.ignored.has(index)) words.push(text);
      }
    };
    copy(extent.start, shapeIndexes[0]!);
    copy(shapeIndexes[declarator.start]!, shapeIndexes[declarator.end] ?? extent.end);
    return `${words.join(' ')};`;
  }

  /** Of a declaration or a parameter. */
  private declaredType(node: SyntaxNode): CType {
    let type = qualify(this.baseType(node.childForFieldName('type')!), qualifiersOf(node));
    const outerDepth = this.depth;
    for (let part = node.childForFieldName('declarator'); part; part = innerDeclarator(part)) {
      if (++this.depth > MAX_DECLARATOR_DEPTH) break;
      if (part.type.endsWith('pointer_declarator'))
        type = { kind: 'pointer', to: type, qualifiers: qualifiersOf(part) };
      if (part.type.endsWith('array_declarator'))
        type = { kind: 'array', element: type, length: part.childForFieldName('size')?.text };
      if (part.type.endsWith('function_declarator'))
        type = this.functionType(type, part.childForFieldName('parameters')!);
    }
    this.depth = outerDepth;
    return type;
  }

  private functionType(returns: CType, list: SyntaxNode): CType {
    const nodes = list.namedChildren;
    const types = nodes
      .filter((node) => node.type === 'parameter_declaration')
      .map((node) => decay(this.declaredType(node)));
    const isVoid = types[0]?.kind === 'named' && types[0].name === 'void';
    return {
      kind: 'function',
      returns: decay(returns),
      parameters: isVoid ? [] : types.length > 0 ? types : undefined,
      isVariadic: nodes.some((node) => node.type === 'variadic_parameter'),
    };
  }

  private baseType(node: SyntaxNode): CType {
    const { text } = node;
    const typedef = this.scope.typedef(text);
    this.depth++;
    const resolved = typedef && this.typeOf(typedef);
    this.depth--;
    // Compilers predefine the standard typedefs: size_t is __SIZE_TYPE__.
    const standard = text.endsWith('_t')
      ? this.unit.findMacro(`__${text.slice(0, -2).toUpperCase()}_TYPE__`)?.body
      : undefined;
    return resolved ?? builtinType(standard ?? text);
  }
}

function innerDeclarator(node: SyntaxNode): SyntaxNode | null {
  return node.type.endsWith('parenthesized_declarator') ? node.lastNamedChild : node.childForFieldName('declarator');
}

function qualifiersOf(node: SyntaxNode): string[] {
  return node.namedChildren
    .filter((child) => child.type === 'type_qualifier' && child.text !== 'restrict')
    .map((child) => child.text)
    .sort();
}
