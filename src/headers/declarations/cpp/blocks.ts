/** Walks namespaces, linkage blocks and class bodies by their tokens, and hands each declaration to its reader. */
import type { Access } from '../../../model/declaration.js';
import { readClassOrEnum } from './classes.js';
import type { Context } from './context.js';
import { readDeclaration } from './declarations.js';
import { readExternTemplate } from './extern-templates.js';
import { LimitExceeded, MAX_NESTING, TOO_DEEP } from '../limits.js';
import { readNamespace, readUsing } from './namespaces.js';
import type { Span } from '../source.js';
import { findStatement } from '../statement.js';
import { readTemplate } from './templates.js';
import { isUnknownMacro } from './unknown-macros.js';

const STARTS_A_CONSTRUCT =
  /^(namespace|class|struct|union|enum|template|using|typedef|extern|public|protected|private)$/;

const SIGNALS = /^(signals|Q_SIGNALS)$/;

export function readBlock({ start, end }: Span, outer: Context): void {
  const context = { ...outer, depth: outer.depth + 1 };
  if (context.depth > MAX_NESTING) {
    context.collector?.notUnderstood({ start: start - 1, end }, TOO_DEEP);
    return;
  }
  for (let index = start; index < end;) {
    if (context.collector && context.scope.view) context.scope.view.position = context.source.tokens[index];
    try {
      index = (context.collector && context.reading.settled?.get(index)) ?? readItem({ start: index, end }, context);
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      const statement = findStatement(context.source, { start: index, end });
      context.collector?.notUnderstood(statement, error.message);
      index = statement.next;
    }
  }
}

/** Reads whatever stands first in the span, and returns the index past it. */
function readItem(span: Span, context: Context): number {
  const { source } = context;
  const { start, end } = span;
  const second = source.text(start + 1);
  switch (source.text(start)) {
    case ';':
    case '}':
      return start + 1;
    case 'public':
    case 'protected':
    case 'private':
      context.access = source.text(start) as Access;
      context.isSignal = SIGNALS.test(context.collector?.macroAt(start) ?? '');
      // Qt has `public slots:`.
      return Math.min(source.find(span, ':', ';') + 1, start + 3);
    case 'namespace':
      return readNamespace(span, context);
    case 'inline':
      if (second === 'namespace') return readNamespace(span, context);
      break;
    case 'extern':
      if (second === 'template') return readExternTemplate({ start: start + 2, end }, context);
      if (second.startsWith('"')) return readLinkage(span, context);
      break;
    case 'using':
      return readUsing(span, context);
    case 'template':
      if (second !== '<' || source.text(start + 2) !== '>') return readTemplate(span, context);
      return readOrdinary({ start: start + 3, end }, { ...context, isSpecialization: true });
    case 'static_assert':
    case '_Static_assert':
      return findStatement(source, span).next;
  }
  if (second === ':' && SIGNALS.test(source.text(start))) {
    context.isSignal = true;
    context.access = 'public';
    return start + 2;
  }
  const afterMacros = skipLeadingMacros(span, context);
  return afterMacros > start ? afterMacros : readOrdinary(span, context);
}

/** Skips unknown macros that stand before a keyword or a block's end, as `Q_OBJECT` does. */
function skipLeadingMacros({ start, end }: Span, { source, scope, collector }: Context): number {
  let index = start;
  while (index < end && isUnknownMacro(source.text(index), scope)) {
    if (source.text(index).includes('NAMESPACE')) {
      collector?.doubtNamespace(index);
      return source.text(index + 1) === '(' ? source.after(index + 1) : index + 1;
    }
    index = source.text(index + 1) === '(' ? source.after(index + 1) : index + 1;
  }
  return index >= end || STARTS_A_CONSTRUCT.test(source.text(index)) ? index : start;
}

function readLinkage({ start, end }: Span, context: Context): number {
  const { source } = context;
  const inner: Context = { ...context, linkage: source.text(start + 1) === '"C"' ? 'c' : 'c++' };
  const first = start + 2;
  if (source.text(first) === '{') {
    readBlock(source.inside(first), inner);
    return source.after(first);
  }
  if (source.text(first + 1).startsWith('"')) return first;
  return first < end ? readItem({ start: first, end }, { ...inner, isExtern: true }) : end;
}

function readOrdinary(span: Span, context: Context): number {
  // A member template of a specialization is still a template.
  if (context.source.text(span.start) === 'template') return readTemplate(span, context);
  return readClassOrEnum(span, context) ?? readDeclaration(span, context);
}
