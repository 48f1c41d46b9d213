/** One declaration in the body of a struct, class or union. */
import type { Type } from '../../../model/type.js';
import type { Member, RecordBody } from '../../../types/layout/body.js';
import { scalarOf } from '../../../types/layout/scalars.js';
import { elementOf } from '../../../types/parts.js';
import type { Attribute } from '../attributes.js';
import { type Declarator, declaratorsIn, partsOfDeclarator } from '../declarators.js';
import { unlessTooLarge } from '../limits.js';
import type { Source, Span } from '../source.js';
import { excerptOf } from '../tokens.js';
import type { ReducedDeclaration, Word } from '../words.js';
import { doubtAboutBody, parseBody, placeOfBody, wordOf } from './bodies.js';
import { countIn } from './expressions.js';
import { alignAskedBy, alteredBy, attributesOfBody, belongsToBody, has } from './layout-attributes.js';
import { packAt } from './packing.js';
import type { Site } from './site.js';

export interface MemberDeclarator extends Declarator {
  attributes: Attribute[];
  initializer?: Span;
  width?: Span;
}

/** A record with no members yet. */
export function openRecord(site: Site): RecordBody {
  const { source, unit, name, key, open } = site;
  const attributes = attributesOfBody(site);
  const keyword = source.text(key);
  const body: RecordBody = {
    kind: keyword === 'union' || keyword === 'class' ? keyword : 'struct',
    name,
    ...placeOfBody(site),
    language: source.language,
    members: [],
    bases: [],
    methods: [],
    pack: packAt(source, open, unit),
    isPacked: has(attributes, 'packed'),
    leastAlign: alignAskedBy(attributes, site),
    isMsStruct: has(attributes, 'ms_struct') || (has(attributes, 'gcc_struct') ? false : undefined),
    hasEmptyBases: has(attributes, 'empty_bases'),
    hasTrivialAbi: has(attributes, 'trivial_abi'),
    fault: doubtAboutBody(site),
  };
  // Clang takes the packing at the opening brace, and GCC that at the closing one.
  const isUnsettled = body.pack !== packAt(source, source.after(open) - 1, unit);
  if (isUnsettled || Number.isNaN(body.pack)) body.fault = 'its packing is not known';
  if (Number.isNaN(body.leastAlign)) body.fault = 'its alignment is not known';
  return body;
}

/**
 * The words of a member declaration, in which each width of a bit-field is `: 1`. `reduce` is the language's reader.
 * `from` is past any body that the declaration starts with.
 */
export function reduceMember(
  source: Source,
  { start, end }: Span,
  from: number,
  reduce: (span: Span) => ReducedDeclaration,
): (ReducedDeclaration & { widths: Map<Word, Span> }) | undefined {
  const parts: ReducedDeclaration[] = [];
  const words: Word[] = [];
  const widths = new Map<Word, Span>();
  for (let index = from; ;) {
    const stop = source.find({ start: index, end }, ':', '=');
    if (stop < end && source.text(stop) === '=') {
      index = source.find({ start: stop, end }, ',');
      continue;
    }
    const part = unlessTooLarge(() => reduce({ start, end: stop }));
    if (!part) return undefined;
    parts.push(part);
    part.words.forEach((word) => words.push(word));
    if (stop === end) break;
    // The grammars require a name, even for padding.
    if (!endsInName(words)) words.push(wordOf('x', stop, ''));
    start = index = source.find({ start: stop, end }, ',', '=', '{');
    words.push(wordOf(':', stop), wordOf('1', stop + 1));
    widths.set(words.at(-1)!, { start: stop + 1, end: start });
  }
  return {
    words,
    widths,
    specifiers: parts[0]!.specifiers,
    initializers: parts.flatMap((part) => part.initializers),
    attributes: parts.flatMap((part) => part.attributes).filter((each) => !belongsToBody(source, each)),
  };
}

function endsInName(words: readonly Word[]): boolean {
  const [last, ...before] = words.slice(-4).reverse();
  const previous = before.find(({ shape }) => shape !== 'const' && shape !== 'volatile');
  return last?.shape === ')' || (last?.shape === 'x' && previous !== undefined && previous.shape !== '::');
}

/** Nothing if it is not understood. */
export function parseMember(
  reduced: ReducedDeclaration & { widths: Map<Word, Span> },
  { parser }: Site,
): MemberDeclarator[] | undefined {
  const parsed = parseBody(parser, 'struct', [...reduced.words, wordOf(';', 0)]);
  if (parsed?.items.length !== 1) return undefined;
  const { words } = parsed;
  const parts = parsed.items[0]!.children;
  const declarators = declaratorsIn(
    { ...parsed.items[0]!, children: parts.filter(({ role }) => role !== 'width') },
    { words, parser },
  );
  const widths = parts.slice(1).flatMap(({ role }, index) => {
    const next = parts[index + 2];
    return role === 'width' ? [] : [next?.role === 'width' ? reduced.widths.get(words[next.end - 1]!) : undefined];
  });
  return declarators?.map((declarator, position) => ({
    ...declarator,
    ...partsOfDeclarator(reduced, declarators, position),
    width: widths[position],
  }));
}

/** `type` is its type once resolved. */
export function memberOf(declared: Partial<MemberDeclarator> & { start: number }, type: Type, site: Site): Member {
  const { name, attributes = [], width, initializer } = declared;
  const member: Member = {
    name: name?.text ?? '',
    type: alteredBy(attributes, type, site),
    bitWidth: width && countIn(site.source, width, site),
    ...placeOfMember(name?.index ?? declared.start, site),
    leastAlign: alignAskedBy(attributes, site),
    isPacked: has(attributes, 'packed'),
    // Microsoft's compiler ignores the standard spelling.
    mayOverlap: has(attributes, 'no_unique_address') && site.unit.target.abi !== 'msvc',
    hasInitializer: initializer !== undefined,
  };
  if (width && member.bitWidth === undefined)
    member.fault = `the width of ${member.name || 'a bit-field'} is not known`;
  if (Number.isNaN(member.leastAlign)) member.fault = `the alignment of ${member.name || 'a member'} is not known`;
  if (isResizedByFlag(member.type, site)) member.fault = `a compiler flag changes the size of ${member.name}`;
  return member;
}

/** As by `-fshort-wchar`, or by a real compiler whose `long double` is not the target's usual one. */
function isResizedByFlag(type: Type, { unit }: Site): boolean {
  const element = elementOf(type);
  if (element.kind !== 'builtin' || !/^(wchar_t|(long )?double)$/.test(element.name)) return false;
  const size = unit.findMacro(`__SIZEOF_${element.name.replace(' ', '_').toUpperCase()}__`)?.body;
  return size !== undefined && Number(size) !== scalarOf(element.name, unit.target)!.size;
}

/** It stands for whatever the declaration adds, so that all after it is unknown. */
export function unreadMember(span: Span, site: Site): Member {
  const text = excerptOf(site.source.slice(span));
  const fault = `the declaration "${text}" is not understood`;
  return { name: '', type: { kind: 'unknown', text }, ...placeOfMember(span.start, site), fault };
}

function placeOfMember(index: number, { source, unit, key, isBuiltIn }: Site): Pick<Member, 'line' | 'conditions'> {
  // The halves of a split `>>` have no place.
  if (isBuiltIn || source.text(index) === '>') return {};
  const [token, outer] = [source.tokens[index]!, source.tokens[key]!];
  const { file, line } = unit.placeOf(token);
  const conditions = unit.conditionsOf(token).slice(unit.conditionsOf(outer).length);
  return {
    line: file === unit.placeOf(outer).file ? line : undefined,
    conditions: conditions.length > 0 ? conditions : undefined,
  };
}
