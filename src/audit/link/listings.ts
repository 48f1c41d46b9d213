/** The answers to `--members` and `--why`. */
import { unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import { isLinkable, type PlacedSymbol } from '../../model/library.js';
import type { Linked, Replay } from '../../model/link.js';
import { countOf, fileNameOf, libraryLabel, memberLabel } from '../../model/phrases.js';
import type { Listing } from '../../model/report.js';
import { nearestSpelling } from '../../model/spelling.js';
import { sourceNameOf } from '../../names/source-name.js';
import { displayName } from '../../rules/wording/symbol-names.js';
import { symbolOf, userLabel, usersLabel } from '../../rules/wording/link.js';

type Placed = Pick<PlacedSymbol, 'library' | 'member'>;

/** Several overloads or members may answer to one name. */
const MOST_ANSWERS = 10;

export function memberListings({ inputs, resolution, target }: Replay): Listing[] {
  const pulled = resolution.linked.filter(({ library }) => library.kind === 'archive');
  const taken = new Set(pulled.map(({ member }) => member));
  // Thousands of the C library's members are left out of every link.
  const archives = unique(
    inputs.filter(({ isImplicit, library }) => !isImplicit && library.kind === 'archive').map(({ library }) => library),
  );
  const left = archives.flatMap((library) =>
    library.members.filter((member) => !taken.has(member)).map((member) => ({ library, member })),
  );

  const cells = ({ library, member }: Placed): (string | number)[] => [
    libraryLabel(library),
    member.name ?? '',
    member.size,
  ];
  const total = (members: Placed[]): string =>
    `${countOf(members.length, 'member')}, ${countOf(
      members.reduce((sum, { member }) => sum + member.size, 0),
      'byte',
    )}`;
  const reason = ({ pulledBy }: Linked): string[] =>
    pulledBy ? [userLabel(pulledBy), displayName(symbolOf(pulledBy), target)] : ['the whole archive', ''];
  return [
    {
      title: `Pulled in: ${total(pulled)}`,
      columns: ['Archive', 'Member', 'Bytes', 'Pulled by', 'For'],
      rows: pulled.map((each) => [...cells(each), ...reason(each)]),
    },
    { title: `Left out: ${total(left)}`, columns: ['Archive', 'Member', 'Bytes'], rows: left.map(cells) },
  ];
}

/** `subject` is a member or file, by any usual spelling, or else a symbol. */
export function whyListings(subject: string, replay: Replay): Listing[] {
  const libraries = unique(replay.inputs.map(({ library }) => library));
  const everything = libraries.flatMap((library) => library.members.map((member) => ({ library, member })));
  const members = everything.filter((placed) => spellingsOf(placed).includes(subject));
  const answers =
    members.length > 0
      ? members.slice(0, MOST_ANSWERS).map((placed) => whyMember(placed, replay))
      : symbolsCalled(subject, everything, replay)
          .slice(0, MOST_ANSWERS)
          .map((name) => whySymbol(name, everything, replay));
  if (answers.length > 0) return answers;

  const known = [...replay.resolution.definitions.keys(), ...everything.flatMap(({ member }) => member.name ?? [])];
  const nearest = nearestSpelling(subject, known);
  throw new InputError(
    `--why ${subject}: no symbol or member on the line has this name${nearest ? `; did you mean ${nearest}?` : ''}`,
  );
}

function spellingsOf(placed: Placed): string[] {
  const {
    library: { path },
    member: { name },
  } = placed;
  return name === undefined
    ? [path, fileNameOf(path)]
    : [name, fileNameOf(name), memberLabel(placed), `${path}(${name})`];
}

function symbolsCalled(subject: string, everything: Placed[], { resolution, target }: Replay): string[] {
  const offered = everything.flatMap(({ library, member }) =>
    member.symbols.filter((symbol) => isLinkable(symbol, library)),
  );
  const names = unique([...resolution.references.keys(), ...offered.map(({ name }) => name)]);
  if (names.includes(subject)) return [subject];
  return names.filter((symbol) => Object.values(sourceNameOf(symbol, target)).includes(subject));
}

function whyMember(placed: Placed, { resolution }: Replay): Listing {
  const label = memberLabel(placed);
  const linked = resolution.linked.find(({ member }) => member === placed.member);
  if (linked) return listing(`Why ${label} is linked`, chainTo(linked));
  return listing(`${label} is not linked`, ['none of its names is undefined when the linker comes to it']);
}

function whySymbol(name: string, everything: Placed[], { resolution, target }: Replay): Listing {
  const shown = displayName(name, target);
  const definition = resolution.definitions.get(name);
  const [first, ...others] = resolution.references.get(name) ?? [];
  if (definition?.owner.pulledBy?.name === name) return listing(`Why ${shown} is linked`, chainTo(definition.owner));
  if (definition) {
    const users = first ? `used by ${usersLabel([first, ...others])}` : 'which nothing else in the link refers to';
    return listing(`Why ${shown} is linked`, [
      ...chainTo(definition.owner),
      `${memberLabel(definition)} defines ${shown}, ${users}`,
    ]);
  }
  if (first) {
    const need = `${userLabel(first)} needs ${shown}${first.isWeak ? ' weakly' : ''}, which stays undefined`;
    return listing(`Why ${shown} is needed`, [...(first.from ? chainTo(first.from) : []), need]);
  }
  const home = everything.find(({ library, member }) =>
    member.symbols.some((symbol) => symbol.name === name && isLinkable(symbol, library)),
  )!;
  return listing(`${shown} is not linked`, [`${memberLabel(home)} defines it, and nothing in the link needs it`]);
}

/** From something that the line itself asks for, down to `linked`. */
function chainTo(linked: Linked): string[] {
  const steps: string[] = [];
  let current: Linked | undefined = linked;
  for (; current?.pulledBy; current = current.pulledBy.from) {
    const { pulledBy, library } = current;
    steps.push(
      `${userLabel(pulledBy)} needs ${displayName(symbolOf(pulledBy), library.target)} from ${memberLabel(current)}`,
    );
  }
  if (current) {
    const how = current.input.isImplicit ? 'is added by the driver' : 'is on the line';
    const asMember = current.isForObjC ? 'is linked by -ObjC' : 'is linked with its whole archive';
    steps.push(`${memberLabel(current)} ${current.library.kind === 'archive' ? asMember : how}`);
  }
  return steps.reverse();
}

function listing(title: string, lines: string[]): Listing {
  return { title, rows: lines.map((line) => [line]) };
}
