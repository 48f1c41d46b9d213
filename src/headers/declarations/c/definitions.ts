/** The definitions of the structs, unions and enums in one stream of C tokens, each read when it is first asked for. */
import { lazy } from '../../../model/collections.js';
import type { Type, TypeDefinition } from '../../../model/type.js';
import type { Integer } from '../../../types/constants/integer.js';
import type { Member } from '../../../types/layout/body.js';
import { defineRecord } from '../../../types/layout/define-record.js';
import { definitionOf } from '../../../types/layout/extent.js';
import { defineEnum } from '../layout/define-enum.js';
import { enumeratorsIn } from '../layout/enumerators.js';
import { memberOf, openRecord, parseMember, reduceMember, unreadMember } from '../layout/members.js';
import { onDemand } from '../layout/nesting.js';
import type { Names, Site } from '../layout/site.js';
import { ShapeParser } from '../shapes.js';
import type { Source, Span } from '../source.js';
import { findStatement } from '../statement.js';
import type { Scope } from './scope.js';
import { bodiesIn, readTagHead, type TagHead } from './tags.js';
import { C_BODY_SYNTAX, CWordReader } from './words.js';

type Definer = () => TypeDefinition | undefined;

export class Definitions {
  /** By the index of its keyword. */
  readonly byKey = new Map<number, Definer>();
  readonly byTag = new Map<string, Definer>();
  private readonly listed: Definer[] = [];
  private readonly parser = new ShapeParser(C_BODY_SYNTAX);
  /** Each adds the constants of one enum to the map. */
  private readonly enums: ((constants: Map<string, () => Integer | undefined>) => void)[] = [];
  private readonly constants = lazy(() => {
    const constants = new Map<string, () => Integer | undefined>();
    this.enums.forEach((add) => add(constants));
    return constants;
  });

  constructor(
    scope: Scope,
    private readonly names: Names & Pick<Site, 'resolve'>,
  ) {
    const { source } = scope;
    const typedefs = scope.entities.filter((each) => each.specifiers.has('typedef') && each.derivation === 'plain');
    const typedefNames = new Map(
      typedefs.reverse().map(({ statement, name }) => [firstKeyIn(source, statement), name]),
    );
    for (const head of bodiesIn(source, scope.statements)) {
      const name = head.tag || (typedefNames.get(head.key) ?? '');
      const site: Site = { ...names, source, parser: this.parser, name, key: head.key, open: head.open! };
      const isEnum = source.text(head.key) === 'enum';
      const define = isEnum ? this.enumAt(site, head) : onDemand(() => recordAt(site));
      this.byKey.set(head.key, define);
      if (head.tag && !this.byTag.has(head.tag)) this.byTag.set(head.tag, define);
      if (name || isEnum) this.listed.push(define);
    }
  }

  /** All but the structs and unions that have no name, which are parts of others. */
  all(): TypeDefinition[] {
    return this.listed.flatMap((define) => define() ?? []);
  }

  /** Nothing if there is no such enumerator. */
  enumerator(name: string): (() => Integer | undefined) | undefined {
    return this.constants().get(name);
  }

  private enumAt(site: Site, { fixed }: TagHead): Definer {
    const { source, open } = site;
    const written = lazy(() => enumeratorsIn(source, open, this.parser));
    const fixedType = (): Type | undefined =>
      fixed && (this.names.typeIn(source, fixed) ?? { kind: 'unknown', text: source.spell(fixed) });
    const defined = onDemand(() => defineEnum(site, written(), fixedType()));
    this.enums.push((constants) => {
      for (const { name } of written() ?? [])
        if (!constants.has(name)) constants.set(name, () => defined()?.constants.get(name));
    });
    return () => defined()?.definition;
  }
}

function firstKeyIn(source: Source, span: Span): number {
  return source.find(span, 'struct', 'union', 'enum');
}

function recordAt(site: Site): TypeDefinition {
  const { source } = site;
  const body = openRecord(site);
  const { start, end } = source.inside(site.open);
  for (let index = start; index < end;) {
    const statement = findStatement(source, { start: index, end });
    const isEmpty = statement.end === index || source.keyword(index) === 'assertion';
    if (!isEmpty)
      (membersIn(statement, site) ?? [unreadMember(statement, site)]).forEach((each) => body.members.push(each));
    index = statement.next;
  }
  return defineRecord(body, site.unit.target);
}

function membersIn(statement: Span, site: Site): Member[] | undefined {
  const { source } = site;
  const key = firstKeyIn(source, statement);
  const head = key < statement.end ? readTagHead(source, key) : undefined;
  const reduced = reduceMember(source, statement, head?.end ?? statement.start, (span) =>
    new CWordReader(source, span, 'types').readAll(),
  );
  const words = reduced?.words.filter(({ shape }) => shape !== 'const' && shape !== 'volatile');
  if (words?.length !== 1)
    return (
      reduced && parseMember(reduced, site)?.map((declared) => memberOf(declared, site.resolve(declared.type), site))
    );

  // With no name, an untagged struct or union is a member. Windows compilers accept any struct or union there.
  const type = site.resolve(words[0]!.type ?? { kind: 'named', path: [{ name: words[0]!.text }] });
  if (type.kind === 'named' && type.isUnresolved) return undefined;
  const mayBeMember = head?.tag === '' || site.unit.target.os === 'windows';
  const attributes = reduced!.attributes.map(({ attribute }) => attribute);
  const isRecord = mayBeMember && (head ? source.text(key) : (definitionOf(type)?.kind ?? 'enum')) !== 'enum';
  return isRecord ? [memberOf({ start: statement.start, attributes }, type, site)] : [];
}
