/** A unit's declarations by name and scope, those of templates included. Only punctuation is read, and no type. */
import { addTo } from '../../../model/collections.js';
import type { Access } from '../../../model/declaration.js';
import { isModifier } from '../keywords.js';
import { MAX_NESTING } from '../limits.js';
import type { Source, Span } from '../source.js';
import { findStatement, type Statement } from '../statement.js';

interface Position {
  scope: readonly string[];
  access?: Access;
  isInClassTemplate?: boolean;
  isInPrivateClass?: boolean;
}

export interface OutlineItem extends Position {
  statement: Statement;
  name: string;
  /** Of the first token of its name, not counting qualifiers. */
  index: number;
  isFunction: boolean;
  /** It has template parameters of its own, or is defined outside the template that declares it. */
  isTemplate: boolean;
}

/** A base class, an inline namespace or the namespace of a using-directive: lookup goes on there. */
export interface Base {
  name: string;
  isPublic: boolean;
  heir: readonly string[];
}

const ACCESS = new Set(['public', 'protected', 'private']);

export class Outline {
  /** In the order of their tokens. */
  readonly items: OutlineItem[] = [];
  /** By the last name of the class or namespace that has them. */
  readonly bases = new Map<string, Base[]>();
  /** The last names of the class templates that have specializations. */
  readonly specialized = new Set<string | undefined>();

  constructor(readonly source: Source) {
    this.readBlock({ start: 0, end: source.tokens.length }, { scope: [] }, 0);
  }

  private readBlock({ start, end }: Span, position: Position, depth: number): void {
    const { source } = this;
    let isTemplate = false;
    for (let index = start; index < end && depth <= MAX_NESTING;) {
      const text = source.text(index);
      const span = { start: index, end };
      const afterParameters =
        text === 'template' && source.text(index + 1) === '<' && source.afterAngles(index + 1, true);
      if (afterParameters) index = afterParameters;
      else if (text === ';' || text === '}') index++;
      else if (position.access && ACCESS.has(text)) {
        position = { ...position, access: text as Access };
        index = Math.min(source.find(span, ':', ';') + 1, index + 3);
      } else
        index =
          this.readScope(span, isTemplate ? { ...position, isInClassTemplate: true } : position, depth) ??
          this.readItem(span, position, isTemplate);
      isTemplate = Boolean(afterParameters);
    }
  }

  /** Returns the index past a namespace, a linkage block or the body of a class, if the span starts with one. */
  private readScope(
    { start, end }: Span,
    { scope, access, isInClassTemplate, isInPrivateClass }: Position,
    depth: number,
  ): number | undefined {
    const { source } = this;
    if (source.language === 'c') return undefined;
    let key = start;
    while (key < end && isModifier(source.keyword(key))) key++;
    const word = source.text(key);
    if (!/^(namespace|class|struct|union|using|"C.*)$/.test(word)) return undefined;
    const open = source.find({ start: key, end }, '{', ';', '(', '=');
    const addBase = (heir: readonly string[], name: string | undefined, isPublic: boolean): void => {
      if (name !== undefined) addTo(this.bases, heir.at(-1) ?? '', { name, isPublic, heir });
    };
    if (word === 'using' && source.text(key + 1) === 'namespace') addBase(scope, source.text(open - 1), false);
    if (source.text(open) !== '{') return undefined;

    const isClass = source.keyword(key) === 'tag';
    const colon = source.find({ start: key, end: open }, ':');
    const last = /^(final|sealed)$/.test(source.text(colon - 1)) ? colon - 1 : colon;
    const names = this.lastName({ start: key + 1, end: last });
    const inner = [...scope, ...names];
    if (source.text(key - 1) === 'inline') addBase(scope, names.at(-1), false);
    for (const base of source.splitAtCommas({ start: colon + 1, end: open })) {
      const written = source.text(source.find(base, ...ACCESS));
      addBase(inner, this.lastName(base).at(-1), ACCESS.has(written) ? written === 'public' : word !== 'class');
    }
    if (isClass && source.text(last - 1) === '>') this.specialized.add(names.at(-1));
    const first = word === 'class' || access === 'private' ? 'private' : 'public';
    this.readBlock(
      source.inside(open),
      {
        scope: inner,
        access: isClass ? first : undefined,
        isInClassTemplate,
        isInPrivateClass: isInPrivateClass || access === 'private',
      },
      depth + 1,
    );
    return source.after(open);
  }

  private readItem(
    span: Span,
    { scope, access, isInClassTemplate, isInPrivateClass }: Position,
    isTemplate: boolean,
  ): number {
    const { source } = this;
    const statement = findStatement(source, span);
    const { start } = statement;
    const end = this.endOfName(statement);
    const operator = source.find({ start, end }, 'operator');
    const names = this.lastName({ start, end: Math.min(end, operator + 1) });
    const index = Math.min(operator, source.text(end - 2) === '~' ? end - 2 : end - 1);
    const name = index < end - 1 ? source.spell({ start: index, end }) : (names.at(-1) ?? '');
    const isFriend = source.text(start) === 'friend';
    this.items.push({
      statement,
      scope: names.length > 1 && !isFriend ? scope.concat(names.slice(0, -1)) : scope,
      access: isFriend ? undefined : access,
      name,
      index,
      isFunction: source.text(end) === '(' && !/^[*&]/.test(source.text(end + 1)),
      isTemplate,
      isInClassTemplate,
      isInPrivateClass,
    });
    return statement.next;
  }

  /** Where the parameters or the initializer start, or else the declaration ends. */
  private endOfName({ start, end }: Span): number {
    const { source } = this;
    for (let index = start; index < end; index = source.afterPhrase(index)) {
      const text = source.text(index);
      if (text.length > 1 || !'(=[{'.includes(text)) continue;
      const previous = source.keyword(index - 1);
      if (previous !== 'operator' && previous !== 'typeof' && previous !== 'condition') return index;
    }
    return end;
  }

  /** The parts of the last qualified name in the span. */
  private lastName({ start, end }: Span): string[] {
    const { source } = this;
    let names: string[] = [];
    for (let index = start; index < end; index = source.afterPhrase(index)) {
      if (!source.isIdentifier(index)) continue;
      const previous = source.text(index - 1);
      if (previous !== '::' && previous !== '~') names = [];
      names.push(source.text(index));
    }
    return names;
  }
}
