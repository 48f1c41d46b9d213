/** Why a library was compiled with another layout than users get. The first cause that fits is given. */
import type { HeaderSet } from '../../../model/declaration.js';
import { fileNameOf } from '../../../model/phrases.js';
import { wordsIn } from '../../../model/source-text.js';
import type { LayoutMismatch } from '../../../model/type-mismatch.js';
import type { Field, TypeDefinition } from '../../../model/type.js';
import { recordOf } from '../../../types/changes/members.js';
import { labelOfPlace } from '../debug-info.js';
import { branchCause, causeOfRetyping, type TypeCause } from './causes.js';

interface Evidence {
  left: TypeDefinition;
  right: TypeDefinition;
  /** The members that one side lacks or has with another type, or the enumerators that differ. */
  changed: string[];
  /** The compiler's flags, if it recorded them. */
  flags?: string[];
  headers: HeaderSet;
}

/** Those that move fields and change no declaration. */
const PACKING_FLAGS = /^-(fpack-struct(=\d+)?|m(no-)?align-double|m(no-)?ms-bitfields|mstructure-size-boundary=\d+)$/;
const CAUSES = [conditionalMember, retypedMember, shortEnums, packing];

export function causeOfLayout({ change, definition }: LayoutMismatch, headers: HeaderSet): TypeCause {
  const { left, right, differences } = change;
  if (left.kind === 'callback' || right.kind === 'callback') return staleHeader();
  const members = differences.flatMap(({ aspect, member }) => (aspect === 'position' ? [] : (member ?? [])));
  const flags = definition.producer?.split(' ').filter((word) => word.startsWith('-'));
  const changed = members.map((member) => wordsIn(member.replace(/\(.*/s, '')).at(-1) ?? '');
  const evidence = { left, right, changed, flags: flags?.length ? flags : undefined, headers };
  return (
    CAUSES.reduce<TypeCause | undefined>((found, find) => found ?? find(evidence), undefined) ?? staleHeader(evidence)
  );
}

function conditionalMember({ left, changed, headers }: Evidence): TypeCause | undefined {
  const { place, endLine = Infinity } = left;
  const file = headers.files.find(({ path }) => path === place?.file);
  const region = file?.skipped.find(({ start, end, condition: { line } }) => {
    const isInside = line >= place!.line && line <= endLine;
    return isInside && wordsIn(file.text.slice(start, end)).some((word) => changed.includes(word));
  });
  if (region) return branchCause(region.condition, true);
  const condition = fieldsOf(left)
    .find(({ name, conditions }) => changed.includes(name) && conditions?.length)
    ?.conditions!.at(-1);
  return condition && branchCause(condition, false);
}

function retypedMember({ left, right, changed, headers }: Evidence): TypeCause | undefined {
  const theirs = new Map(fieldsOf(right).map(({ name, type }) => [name, type]));
  for (const { name, type: declared, line } of fieldsOf(left)) {
    const defined = changed.includes(name) ? theirs.get(name) : undefined;
    const place = left.place && line !== undefined ? { file: left.place.file, line } : undefined;
    const cause = defined && causeOfRetyping({ declared, defined, place }, headers);
    if (cause) return cause;
  }
  return undefined;
}

function shortEnums({ left, right, changed, flags }: Evidence): TypeCause | undefined {
  if (left.kind !== 'enum' || changed.length > 0 || !left.size || !right.size) return undefined;
  const flag = right.size < left.size ? '-fshort-enums' : '-fno-short-enums';
  if (Math.max(left.size, right.size) !== 4 || (flags && !flags.includes(flag))) return undefined;
  return {
    found: `The library was ${flags ? '' : 'most likely '}compiled with ${flag}, which users' programs are not.`,
    help: `Build it without ${flag}, or fix the enum's size in the header.`,
    because: `because of ${flag}`,
  };
}

function packing({ left, right, changed, flags = [] }: Evidence): TypeCause | undefined {
  if (left.kind === 'enum' || changed.length > 0) return undefined;
  const names = (type: TypeDefinition): string =>
    fieldsOf(type)
      .map(({ name }) => name)
      .filter(Boolean)
      .join();
  if (names(left) !== names(right) || left.size === undefined || right.size === undefined) return undefined;
  const flag = flags.find((each) => PACKING_FLAGS.test(each));
  if (flag !== undefined) {
    return {
      found: `The library was compiled with ${flag}, which users' programs are not.`,
      help: `Build it without ${flag}, or state the packing in the header with #pragma pack(push) and pack(pop).`,
      because: `because of ${flag}`,
    };
  }
  if (right.size === left.size || (right.size > left.size && left.pack === undefined)) return undefined;
  return {
    found:
      right.size > left.size
        ? "The header packs it, and the library's build did not."
        : "The library's build packed it: by -fpack-struct, a #pragma pack that another header left open, or an attribute that users do not get.",
    help: 'State the packing in this header, for every build, with #pragma pack(push) and pack(pop) around the type.',
  };
}

function staleHeader(evidence?: Evidence): TypeCause {
  const [ours, theirs] = [evidence?.left.place, evidence?.right.place];
  const isOtherFile = ours && theirs && fileNameOf(ours.file) !== fileNameOf(theirs.file);
  if (isOtherFile) {
    return {
      found: `The library was compiled with a definition of its own, at ${labelOfPlace(theirs)}.`,
      help: `Have the library include ${fileNameOf(ours.file)} in its place, so that there is one definition.`,
    };
  }
  return {
    found: 'The header may be stale: the library seems to have been compiled with another version of it.',
    help: 'Rebuild the library with this header, or install the header that it was built with.',
  };
}

/** With those of its nameless members. */
function fieldsOf(type: TypeDefinition, entered = new Set<TypeDefinition>()): Field[] {
  if (type.kind === 'enum' || entered.has(type)) return [];
  entered.add(type);
  return type.fields.flatMap((field) => {
    const inner = recordOf(field.type);
    return inner?.name === '' ? [field, ...fieldsOf(inner, entered)] : field;
  });
}
