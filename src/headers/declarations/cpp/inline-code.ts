/** The code that headers define, and that the library's users therefore compile. */
import { addTo, lazy } from '../../../model/collections.js';
import type { NamePart } from '../../../model/type.js';
import type { Source, Span } from '../source.js';

interface Piece {
  span: Span;
  /** Of the scope that it stands in. */
  path: readonly NamePart[];
}

export class InlineCode {
  private readonly pieces: Piece[] = [];
  private readonly friendships: Piece[] = [];
  private readonly namesByHolder = new Map<string, Set<string>>();

  /** A definition is listed under each scope around it, and under each name that stands before its parameters or body. */
  private readonly spansByHolder = lazy(() => {
    const spans = new Map<string, Span[]>();
    for (const { span, path } of this.pieces) {
      for (const holder of [...path.map(({ name }) => name), ...this.namesInHeading(span)]) addTo(spans, holder, span);
    }
    return spans;
  });

  private readonly friendsByClass = lazy(() => {
    const friends = new Map<string, string[]>();
    for (const { span, path } of this.friendships) {
      // The last name is the friend's own; those before it are its scopes or its return type.
      addTo(friends, path.at(-1)?.name ?? '', this.namesInHeading(span).at(-1) ?? '');
    }
    return friends;
  });

  constructor(private readonly source: Source) {}

  /** `span` is a whole definition, with its heading. */
  add(span: Span, path: readonly NamePart[]): void {
    this.pieces.push({ span, path });
  }

  addFriend(span: Span, path: readonly NamePart[]): void {
    this.friendships.push({ span, path });
  }

  /** Whether a private member's name occurs where it is accessible: in its class, or in a friend of that. */
  mayUse(member: readonly NamePart[]): boolean {
    const [owner, { name }] = [member.at(-2)?.name ?? '', member.at(-1)!];
    return [owner, ...(this.friendsByClass().get(owner) ?? [])].some((holder) => this.namesIn(holder).has(name));
  }

  private namesIn(holder: string): Set<string> {
    if (!this.namesByHolder.has(holder)) {
      const tokens = (this.spansByHolder().get(holder) ?? []).flatMap((span) => this.source.slice(span));
      this.namesByHolder.set(holder, new Set(tokens.map(({ text }) => text)));
    }
    return this.namesByHolder.get(holder)!;
  }

  private namesInHeading(span: Span): string[] {
    const { source } = this;
    const names: string[] = [];
    for (let index = span.start; index < span.end; index = source.afterPhrase(index)) {
      if (/^[({;]$/.test(source.text(index)) && source.text(index - 1) !== 'decltype') break;
      if (source.isIdentifier(index)) names.push(source.text(index));
    }
    return names;
  }
}
