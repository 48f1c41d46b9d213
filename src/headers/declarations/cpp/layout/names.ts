/** What the names in a C++ constant mean. A constant keeps its type here, and is evaluated when it is first used. */
import { memoize } from '../../../../model/collections.js';
import type { Type } from '../../../../model/type.js';
import type { Integer } from '../../../../types/constants/integer.js';
import { isUnresolved, unqualified } from '../../../../types/parts.js';
import type { TranslationUnit } from '../../../unit.js';
import { parseDeclarators, partsOfDeclarator } from '../../declarators.js';
import { valueIn } from '../../layout/expressions.js';
import { converted, integerTypeOf, untyped } from '../../layout/integers.js';
import { onDemand } from '../../layout/nesting.js';
import type { Names } from '../../layout/site.js';
import { unlessTooLarge } from '../../limits.js';
import type { Source, Span } from '../../source.js';
import { type Context, readWrittenType, type Reading } from '../context.js';
import { writtenPath } from '../namespaces.js';
import { findConstant, resolveType } from '../resolve.js';
import type { Scope } from '../scope.js';
import { CppWordReader } from '../words.js';

interface Constant {
  value(): Integer | undefined;
  type?(): Type | undefined;
}

export class Constants {
  /** By what stands for each in its scope's table, where it hides other names as C++ says. */
  private readonly byEntry = new WeakMap<Type, Constant>();

  constructor(
    private readonly unit: TranslationUnit,
    private readonly reading: Reading,
  ) {}

  add(scopes: readonly Scope[], name: string, constant: Constant): void {
    const entry: Type = { kind: 'unknown', text: name };
    this.byEntry.set(entry, constant);
    for (const scope of scopes) scope.constants.set(name, entry);
  }

  /** An entry that is none of these is an argument of a template. */
  valueOf(entry: Type | undefined): Integer | undefined {
    return entry?.kind === 'value' ? untyped(BigInt(entry.text)) : entry && this.byEntry.get(entry)?.value();
  }

  /** Adds the constants that a declaration gives values to, if it is one of those. */
  addDeclared(statement: Span, { source, scope }: Context): void {
    const stop = source.find(statement, '=', '{', '(');
    const head = { start: statement.start, end: stop };
    if (stop === statement.end || source.text(stop) === '(' || source.find(head, 'const', 'constexpr') === stop) return;
    if (scope.kind === 'class' && source.find(head, 'static') === stop) return;
    const declared = onDemand(() => unlessTooLarge(() => this.parse(source, statement)));
    for (const part of source.splitAtCommas(statement)) {
      const index = source.find(part, '=', '{', '[') - 1;
      if (!source.isIdentifier(index) || source.text(index - 1) === '::') continue;
      const type = onDemand(() => {
        const written = declared()?.get(index)?.type;
        return written && resolveType(written, scope);
      });
      const value = onDemand(() => this.initialValue(source, declared()?.get(index)?.initializer, type(), scope));
      this.add([scope], source.text(index), { type, value });
    }
  }

  /** By the index of each name. */
  private parse(source: Source, statement: Span): Map<number, { type: Type; initializer?: Span }> {
    const reduced = new CppWordReader(source, statement).readAll();
    const declarators = parseDeclarators(this.reading.parser, reduced.words) ?? [];
    return new Map(
      declarators.map(({ name, type }, position) => [
        name!.index,
        { type, ...partsOfDeclarator(reduced, declarators, position) },
      ]),
    );
  }

  private initialValue(
    source: Source,
    span: Span | undefined,
    type: Type | undefined,
    scope: Scope,
  ): Integer | undefined {
    const inner = span && source.text(span.start) === '{' ? source.inside(span.start) : span;
    const value = inner && valueIn(source, inner, this.namesIn(scope));
    const bare = type && unqualified(type);
    if (!value || !bare || (bare.kind === 'builtin' && bare.name === 'auto')) return value;
    const integer = integerTypeOf(bare, this.unit);
    return integer && converted(value.number, integer, this.unit);
  }

  readonly namesIn = memoize((scope: Scope): Names => {
    const contextOf = (source: Source): Context => ({ reading: this.reading, source, scope, linkage: 'c++', depth: 0 });
    const entryIn = (source: Source, span: Span): Type | undefined => {
      const path = unlessTooLarge(() => writtenPath(span, contextOf(source)));
      return path?.length ? findConstant(path, scope) : undefined;
    };
    return {
      unit: this.unit,
      constantIn: (source, span) => this.valueOf(entryIn(source, span)),
      variableIn: (source, span) => this.byEntry.get(entryIn(source, span)!)?.type?.(),
      typeIn(source, span) {
        const written = unlessTooLarge(() => readWrittenType(span, contextOf(source)));
        const type = written && written.kind !== 'unknown' && resolveType(written, scope);
        return type && isSurelyType(type) ? type : undefined;
      },
    };
  });
}

/** `f(x)` and `a[1]` read as types too, and so does `a * b`, whose `b` is lost. No expression ends in `*`. */
function isSurelyType(type: Type): boolean {
  const bare = unqualified(type);
  if (bare.kind === 'array') return isSurelyType(bare.element);
  if (bare.kind === 'pointer' || bare.kind === 'reference')
    return bare.to.kind !== 'value' && bare.to.kind !== 'unknown';
  return bare.kind !== 'function' && bare.kind !== 'value' && bare.kind !== 'unknown' && !isUnresolved(bare);
}
