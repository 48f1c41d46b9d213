/** `extern template` tells users not to instantiate a template, because the library holds that instance. */
import type { Span } from '../source.js';
import { readClassHead } from './class-head.js';
import { readWrittenType, type Context } from './context.js';
import { readDeclaration } from './declarations.js';
import { resolveType } from './resolve.js';

/** `span` starts after the two keywords. Returns the index past the declaration. */
export function readExternTemplate(span: Span, context: Context): number {
  const head = readClassHead(span, context);
  // As far as symbols go, a function or a single member is declared as its explicit specialization would be.
  if (!head?.name) return readDeclaration(span, { ...context, isSpecialization: true, isExternTemplate: true });
  context.collector?.addInstance(
    resolveType(readWrittenType(head.name, context), context.scope),
    head.name,
    context.scope,
    true,
  );
  return head.bases.end + 1;
}
