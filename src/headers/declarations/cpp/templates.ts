/**
 * Templates need no symbols, but ordinary declarations use them as types. So their parameters and defaults are kept,
 * and a body is read only when a member type of one instance is asked for.
 */
import { lazy } from '../../../model/collections.js';
import { isFullyKnown } from '../../../types/parts.js';
import { spellPath } from '../../../types/spell.js';
import type { Type, NamePart } from '../../../model/type.js';
import { withinSizeLimit } from '../resolve-type.js';
import { readClassHead } from './class-head.js';
import { readClassBody } from './classes.js';
import { readWrittenType, type ClassHead, type Context } from './context.js';
import { MAX_INSTANTIATED_TOKENS, MAX_INSTANTIATION_DEPTH, unlessTooLarge } from '../limits.js';
import { chooseSpecialization, type Pattern } from './layout/specializations.js';
import { findEntity, resolveType } from './resolve.js';
import { classType, newClass, Scope, scopeOf, setMembers, type Template, type TypeEntity } from './scope.js';
import type { Span } from '../source.js';
import { findStatement } from '../statement.js';

/** What setting up an instance is counted as, in tokens, on top of its text. */
const COST_OF_AN_INSTANCE = 50;

interface Parameter {
  name?: string;
  isPack: boolean;
  isConstant: boolean;
  fallback?: Span;
}

/** One declaration of a template. Each names the parameters afresh, and may give some of them defaults. */
interface Heading {
  parameters: Parameter[];
  context: Context;
}

interface Body {
  head: ClassHead;
  heading: Heading;
}

export function readTemplate(span: Span, context: Context): number {
  const { source } = context;
  const start = source.text(span.start + 1) === '<' ? source.afterAngles(span.start + 1, true) : undefined;
  const { end, next } = findStatement(source, { start: start ?? span.start, end: span.end });
  if (start === undefined) return next;

  const isFriend = source.text(start) === 'friend';
  const heading = (): Heading => ({
    parameters: source.splitAtCommas({ start: span.start + 2, end: start - 1 }).map((it) => readParameter(it, context)),
    context: { ...context, collector: undefined, owner: undefined },
  });
  if (source.text(start) === 'using') {
    const name = source.text(start + 1);
    context.scope.entities.set(name, new AliasTemplate(name, heading(), { start: start + 3, end }));
  } else if (!isFriend) {
    const head = readClassHead({ start, end: span.end }, context);
    if (head?.name) declareClassTemplate(head, head.name, heading());
  }
  return next;
}

function readParameter(span: Span, { source }: Context): Parameter {
  const equals = source.find(span, '=');
  const last = source.text(equals - 1);
  const isNamed =
    equals - span.start > 1 &&
    source.isIdentifier(equals - 1) &&
    source.text(equals - 2) !== '::' &&
    source.keyword(equals - 1) !== 'builtin';
  return {
    name: isNamed ? last : undefined,
    isPack: source.find(span, '...') < equals,
    isConstant: !/^(class|typename|template)$/.test(source.text(span.start)) || source.text(span.start + 2) === '::',
    fallback: equals < span.end ? { start: equals + 1, end: span.end } : undefined,
  };
}

function declareClassTemplate(head: ClassHead, name: Span, heading: Heading): void {
  const { source, scope } = heading.context;
  const angle = source.tokens.slice(name.start, name.end).findIndex(({ text }) => text === '<');
  const path = source
    .slice({ start: name.start, end: angle < 0 ? name.end : name.start + angle })
    .filter(({ kind }) => kind === 'identifier')
    .map(({ text }) => ({ name: text }));
  const known = angle < 0 && path.length === 1 ? scope.entities.get(path[0]!.name) : findEntity(path, scope);
  if (known instanceof ClassTemplate) {
    if (angle < 0) known.redeclare(head, heading);
    // `A<T>::B` defines a member.
    else if (source.text(name.end - 1) === '>') known.addPartialSpecialization(head, heading);
  } else if (angle < 0 && path.length === 1) {
    scope.entities.set(path[0]!.name, new ClassTemplate([...scope.path, ...path], head, heading));
  }
}

class ClassTemplate implements Template {
  readonly kind = 'template';
  private readonly headings: Heading[] = [];
  private readonly instances = new Map<string, TypeEntity>();
  private readonly isBuiltIn: boolean = false;
  private definition?: Body;
  private readonly partials: (Pattern & Body)[] = [];
  private hasFullSpecialization = false;

  constructor(
    readonly path: NamePart[],
    head: ClassHead,
    heading: Heading,
  ) {
    this.redeclare(head, heading);
    this.isBuiltIn = heading.context.isBuiltIn === true;
  }

  redeclare(head: ClassHead, heading: Heading): void {
    // Our own description of a standard template has no data members, so layouts take the real one where it is installed.
    if (this.isBuiltIn && heading.context.reading.layouts && head.body !== undefined)
      this.definition ??= { head, heading };
    if (this.isBuiltIn) return;
    const addsDefaults = heading.parameters.some(({ fallback }) => fallback);
    if (this.headings.length === 0 || addsDefaults) this.headings.push(heading);
    if (head.body !== undefined) this.definition = { head, heading };
  }

  addPartialSpecialization(head: ClassHead, heading: Heading): void {
    if (this.definition?.heading.context.isBuiltIn || (this.isBuiltIn && !heading.context.reading.layouts)) return;
    const { context, parameters } = heading;
    const name = head.name!;
    const written = lazy(() => unlessTooLarge(() => readWrittenType(name, context)));
    const argumentsWith = (values: Type[]): Type[] | undefined => {
      const type = written();
      const given = type?.kind === 'named' ? type.path.at(-1)!.templateArguments : undefined;
      const resolved =
        given && expand(context, name, () => given.map((each) => resolveType(each, bind(heading, values))));
      return resolved && withDefaults(resolved, this.headings);
    };
    const isConditional = context.source.slice(name).some(({ text }) => /^(typename|decltype|sizeof)$/.test(text));
    const partial = { head, heading, parameterCount: parameters.length, argumentsWith, isConditional };
    if (head.body !== undefined) this.partials.push(partial);
  }

  instantiate(given: Type[]): TypeEntity | undefined {
    const templateArguments = withDefaults(given, this.headings);
    if (!templateArguments) return undefined;
    const path = this.pathWith(templateArguments);
    const type = withinSizeLimit(classType(path, this.headings[0]!.context.scope.layouts));
    if (type.kind !== 'named') return { kind: 'type', type };

    const key = spellPath(path);
    if (!this.instances.has(key)) {
      this.instances.set(key, { kind: 'type', type });
      setMembers(type, () => this.readMembers(type, templateArguments));
    }
    return this.instances.get(key);
  }

  specialize(given: Type[]): Scope {
    const path = this.pathWith(withDefaults(given, this.headings) ?? given);
    const scope = newClass(this.headings[0]!.context.scope, path);
    const entity: TypeEntity = { kind: 'type', type: scope.type };
    // A typedef may have named this instance before it was specialized.
    const earlier = this.instances.get(spellPath(path));
    if (earlier) setMembers(earlier.type, () => scopeOf(entity));
    this.instances.set(spellPath(path), entity);
    this.hasFullSpecialization ||= !this.isBuiltIn;
    return scope;
  }

  private pathWith(templateArguments: Type[]): NamePart[] {
    return [...this.path.slice(0, -1), { name: this.path.at(-1)!.name, templateArguments }];
  }

  private readMembers(type: Type & { kind: 'named' }, templateArguments: Type[]): Scope | undefined {
    // Arguments that are not known may be those of a specialization.
    if (this.hasFullSpecialization && !templateArguments.every(isFullyKnown)) return undefined;
    // Symbols are matched without choosing among partial specializations, so no error rests on that choice.
    if (this.partials.length > 0 && !this.headings[0]!.context.reading.layouts) return undefined;
    const choice = chooseSpecialization(this.partials, templateArguments);
    const { pattern, values } =
      typeof choice === 'object' ? choice : { pattern: this.definition, values: templateArguments };
    if (choice === 'unknown' || !pattern) return undefined;
    const { head, heading } = pattern;
    const { context } = heading;
    return expand(context, context.source.inside(head.body!), () => {
      const scope = newClass(bind(heading, values), type.path);
      setMembers(type, () => scope);
      readClassBody(head, { ...context, scope });
      return scope;
    });
  }
}

class AliasTemplate implements Template {
  readonly kind = 'template';
  readonly path: NamePart[];
  private readonly written: () => Type;

  constructor(
    name: string,
    private readonly heading: Heading,
    private readonly span: Span,
  ) {
    this.path = [...heading.context.scope.path, { name }];
    this.written = lazy(() => readWrittenType(span, heading.context));
  }

  instantiate(given: Type[]): TypeEntity | undefined {
    const templateArguments = withDefaults(given, [this.heading]);
    if (!templateArguments) return undefined;
    const resolve = (): Type => resolveType(this.written(), bind(this.heading, templateArguments));
    const type = expand(this.heading.context, this.span, resolve);
    return type && { kind: 'type', type: withinSizeLimit(type) };
  }

  specialize(): undefined {}
}

function withDefaults(given: Type[], headings: readonly Heading[]): Type[] | undefined {
  const all = [...given];
  for (const { isPack } of headings[0]!.parameters.slice(given.length)) {
    if (isPack) break;
    const heading = headings.find(({ parameters }) => parameters[all.length]?.fallback);
    if (!heading) return undefined;
    const { context, parameters } = heading;
    const span = parameters[all.length]!.fallback!;
    const argument = expand(context, span, () => resolveType(readWrittenType(span, context), bind(heading, all)));
    if (!argument) return undefined;
    all.push(argument);
  }
  // A call such as `kind<T>()` has the shape of a function type.
  return all.map((type, at) =>
    type.kind === 'function' && headings[0]!.parameters[at]?.isConstant ? { kind: 'unknown', text: '...' } : type,
  );
}

/** A scope in which the parameters stand for the arguments. */
function bind({ parameters, context }: Heading, templateArguments: readonly Type[]): Scope {
  const scope = new Scope('template-parameters', context.scope.path, context.scope);
  parameters.forEach(({ name, isPack }, index) => {
    if (name === undefined) return;
    const type: Type = (!isPack && templateArguments[index]) || { kind: 'unknown', text: name };
    scope.entities.set(name, { kind: 'type', type });
    if (type.kind === 'value' || type.kind === 'unknown') scope.constants.set(name, type);
  });
  return scope;
}

/** Does the work of reading a template's text with its arguments, unless a limit is reached. */
function expand<Result>({ reading }: Context, span: Span, work: () => Result): Result | undefined {
  reading.instantiatedTokens += span.end - span.start + COST_OF_AN_INSTANCE;
  if (reading.instantiationDepth >= MAX_INSTANTIATION_DEPTH || reading.instantiatedTokens > MAX_INSTANTIATED_TOKENS) {
    return undefined;
  }
  reading.instantiationDepth++;
  try {
    return work();
  } finally {
    reading.instantiationDepth--;
  }
}
