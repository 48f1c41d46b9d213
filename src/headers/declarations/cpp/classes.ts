/** Declarations that start with a class or an enum. */
import { ANONYMOUS_NAMESPACE } from '../../../types/parts.js';
import type { Type } from '../../../model/type.js';
import { attributesIn } from '../attributes.js';
import { readEnumerators } from '../constants.js';
import { MAX_INSTANTIATION_DEPTH } from '../limits.js';
import { abiTagsIn } from './abi-tags.js';
import { readClassHead } from './class-head.js';
import { readWrittenType, type ClassHead, type Context } from './context.js';
import { readDeclaration } from './declarations.js';
import { writtenPath } from './namespaces.js';
import { constantType, evaluateIn, findEntity, resolvePart, resolveType } from './resolve.js';
import { newClass, scopeOf, setMembers, type Scope } from './scope.js';
import type { Span } from '../source.js';

/** Returns the index past the whole declaration, or nothing if it neither defines nor forward-declares a class or enum. */
export function readClassOrEnum(span: Span, context: Context): number | undefined {
  const { source } = context;
  const { layouts } = context.reading;
  const head = readClassHead(span, context);
  if (!head) return undefined;
  const hasSpecifier = (text: string): boolean => source.find({ start: span.start, end: head.key }, text) < head.key;
  if (head.body === undefined) {
    const scope = head.name && !hasSpecifier('friend') ? declareTagged(head, head.name, context) : undefined;
    if (scope) layouts?.addBody(head, { ...context, scope });
    return head.bases.end + 1;
  }

  const end = source.after(head.body);
  // An unnamed class takes the name of its typedef, in symbols too.
  const isNamedByTypedef = !head.name && hasSpecifier('typedef') && /^[,;]$/.test(source.text(end + 1));
  const name = isNamedByTypedef ? { start: end, end: end + 1 } : head.name;
  layouts?.openBody(head, name, context);
  const scope = (name && declareTagged(head, name, context)) ?? unnamedClass(context.scope);
  if (source.text(head.key) === 'enum') {
    if (layouts) layouts.addBody(head, { ...context, scope });
    else declareEnumerators(head, scope, context);
  } else if (!context.collector && !layouts && context.scope.kind === 'namespace') {
    readBodyOnDemand(head, { ...context, scope });
  } else {
    const attributes = attributesIn(source.lifted, head.key + 1, name?.start ?? head.key);
    const owner = name && context.collector?.openClass(scope, name, head.isFinal, attributes);
    readClassBody(head, { ...context, scope, owner });
    if (owner) context.collector?.closeClass(owner);
  }
  if (source.text(end) === ';') return end + 1;
  const type: Type = name || layouts ? scope.type : { kind: 'unknown', text: '(unnamed type)' };
  return readDeclaration(span, context, { start: head.key, end, type });
}

/** Of another library's classes, few have a member that is ever looked up. One may lead to the next, so there is a limit. */
function readBodyOnDemand(head: ClassHead, context: Context): void {
  const { scope, reading } = context;
  setMembers(scope.type, () => {
    if (reading.instantiationDepth >= MAX_INSTANTIATION_DEPTH) return undefined;
    setMembers(scope.type, () => scope);
    reading.instantiationDepth++;
    readClassBody(head, context);
    reading.instantiationDepth--;
    return scope;
  });
}

/** `context.scope` is the class itself. */
export function readClassBody(head: ClassHead, context: Context): void {
  const { source, scope } = context;
  for (const base of source.splitAtCommas(head.bases)) {
    while (/^(public|protected|private|virtual)$/.test(source.text(base.start))) base.start++;
    scope.bases.push(resolveType(readWrittenType(base, context), scope.parent!));
    context.collector?.addInstance(scope.bases.at(-1)!, base, scope);
  }
  const access = source.text(head.key) === 'class' ? 'private' : 'public';
  context.reading.readBlock(source.inside(head.body!), { ...context, access, isExtern: false, isSignal: false });
  context.reading.layouts?.addBody(head, context);
}

function declareTagged({ key }: ClassHead, name: Span, context: Context): Scope | undefined {
  const scope = declare(name, context);
  const tags = abiTagsIn(attributesIn(context.source.lifted, key + 1, name.start));
  if (scope && tags.length > 0) scope.path.at(-1)!.abiTags = tags;
  return scope;
}

function declare(name: Span, context: Context): Scope | undefined {
  const { scope } = context;
  const path = writtenPath(name, context);
  const last = path.at(-1);
  if (!last) return undefined;
  const outer = path.length > 1 ? scopeOf(findEntity(path.slice(0, -1), scope)) : scope;
  if (!outer) return undefined;
  if (last.templateArguments) {
    const template = findEntity([...path.slice(0, -1), { name: last.name }], scope);
    const part = resolvePart(last, scope);
    if (template?.kind === 'template') return template.specialize(part.templateArguments!);
    return newClass(outer, [...outer.path, part]);
  }
  const declared = (path.length > 1 && scopeOf(findEntity(path, scope))) || outer.declareClass(last.name);
  if (context.access === 'private') context.collector?.privateClasses.add(declared);
  return declared;
}

/** No other file can name it, so its members need no symbols. */
function unnamedClass(outer: Scope): Scope {
  return newClass(outer, [...outer.path, { name: ANONYMOUS_NAMESPACE }]);
}

/** One whose value is unknown is recorded too: its name shows that `Level level(LOW);` is no function. */
function declareEnumerators(head: ClassHead, scope: Scope, { source }: Context): void {
  const isScoped = /^(class|struct)$/.test(source.text(head.key + 1));
  const valueOf = (text: string): bigint | undefined => evaluateIn(text, scope);
  readEnumerators(source, source.inside(head.body!), valueOf, (name, value) => {
    const constant = constantType(value, name);
    scope.constants.set(name, constant);
    if (!isScoped) scope.parent!.constants.set(name, constant);
  });
}
