/** Namespaces, and the declarations that start with `using`. */
import { ANONYMOUS_NAMESPACE, isVersioningNamespace } from '../../../types/parts.js';
import type { NamePart } from '../../../model/type.js';
import { readWrittenType, type Context } from './context.js';
import { declareTypedef } from './declarations.js';
import { MAX_NESTING, TOO_DEEP } from '../limits.js';
import { findEntity, resolveType } from './resolve.js';
import { ENTITIES, Scope, scopeOf } from './scope.js';
import type { Span } from '../source.js';
import { findStatement } from '../statement.js';

export function readNamespace(span: Span, context: Context): number {
  const { source, scope } = context;
  const open = source.find(span, '{', '=', ';');
  if (source.text(open) !== '{') {
    const { end, next } = findStatement(source, span);
    const entity = findEntity(writtenPath({ start: open + 1, end }, context), scope);
    if (entity?.kind === 'namespace') scope.entities.set(source.text(open - 1), entity);
    return next;
  }

  if (scope.path.length + (open - span.start) / 2 > MAX_NESTING + 1) {
    context.collector?.notUnderstood(span, TOO_DEEP);
    return source.after(open);
  }

  let inner = scope;
  let isInline = false;
  for (let index = span.start; index < open; index++) {
    const text = source.text(index);
    if (text === 'inline') isInline = true;
    else if (
      source.isIdentifier(index) &&
      /^(namespace|::|inline)$/.test(source.text(index - 1)) &&
      text !== 'namespace'
    ) {
      inner = enterNamespace(inner, text, isInline);
      isInline = false;
    }
  }
  if (source.text(open - 1) === 'namespace') inner = enterNamespace(scope, ANONYMOUS_NAMESPACE, true);
  context.reading.readBlock(source.inside(open), { ...context, scope: inner });
  return source.after(open);
}

function enterNamespace(outer: Scope, name: string, isInline: boolean): Scope {
  if (outer.path[0]?.name === 'std' && isVersioningNamespace(name)) return outer;
  const known = outer.find(ENTITIES, name);
  // A namespace inside an inline one can be reopened from outside it.
  if (known?.kind === 'namespace' && (known.scope.parent === outer || outer.inlines(known.scope.parent)))
    return known.scope;

  const scope = new Scope('namespace', [...outer.path, isInline ? { name, isInline } : { name }], outer);
  outer.entities.set(name, { kind: 'namespace', scope });
  if (isInline) outer.nominated.add(scope);
  scope.isInline = isInline;
  return scope;
}

export function readUsing(span: Span, context: Context): number {
  const { source, scope } = context;
  const { start, end, next } = findStatement(source, span);
  if (source.text(start + 1) === 'namespace') {
    const nominated = scopeOf(findEntity(writtenPath({ start: start + 2, end }, context), scope));
    if (nominated) scope.nominated.add(nominated);
  } else if (source.text(start + 2) === '=') {
    const type = resolveType(readWrittenType({ start: start + 3, end }, context), scope);
    declareTypedef(context, source.text(start + 1), type, start + 1);
  } else {
    for (const name of source.splitAtCommas({ start: start + 1, end })) readUsingDeclaration(name, context);
  }
  return next;
}

function readUsingDeclaration(span: Span, context: Context): void {
  const { source, scope } = context;
  if (source.find(span, 'operator') < span.end) return;
  const path = writtenPath(span, context);
  const name = path.at(-1)?.name;
  // `using Base::Base` inherits constructors.
  if (name === undefined || (scope.kind === 'class' && name === path.at(-2)?.name)) return;
  const entity = findEntity(path, scope);
  if (entity) scope.entities.set(name, entity);
  // If it is a function, its name is never looked up as a type. If it is a type, it hides those further out.
  else if (!scope.entities.has(name))
    declareTypedef(context, name, resolveType({ kind: 'named', path }, scope), span.start);
}

export function writtenPath(span: Span, context: Context): NamePart[] {
  if (span.end === span.start + 1) return [{ name: context.source.text(span.start) }];
  const type = readWrittenType(span, context);
  return type.kind === 'named' ? type.path : [];
}
