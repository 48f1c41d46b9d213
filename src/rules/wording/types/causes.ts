/** Why a library has other types than its headers give to users. */
import type { Condition, HeaderSet } from '../../../model/declaration.js';
import { lineReaderOf } from '../../../model/source-lines.js';
import { macrosIn, wordsIn } from '../../../model/source-text.js';
import type { Type } from '../../../model/type.js';
import { definitionOf } from '../../../types/layout/extent.js';
import { forEachType } from '../../../types/parts.js';
import { spellType } from '../../../types/spell.js';
import { labelOfPlace } from '../debug-info.js';

export interface TypeCause {
  /** A sentence. */
  found: string;
  help: string;
  /** Completes "declarations differ from their definitions", where many can have this one cause. */
  because?: string;
}

/** One field, parameter or result, as each side has it. */
export interface Retyping {
  declared: Type;
  defined: Type;
  /** Where the header writes it. */
  place?: { file: string; line: number };
}

/** The system's types whose width a macro chooses, where `long` has 32 bits. */
const SYSTEM_MACROS: [string, RegExp][] = [
  ['_FILE_OFFSET_BITS', /^_*(off|ino|blkcnt|fsblkcnt|fsfilcnt|rlim|fpos)(64)?_t$|^(stat|statvfs|dirent|rlimit|flock)$/],
  ['_TIME_BITS', /^_*time(64)?_t$|^(timespec|timeval|itimerspec)$/],
];

const DEFINITION = /\btypedef\b[^;{]{0,200};|#\s*define\b.*/g;

export function causeOfRetyping(retyping: Retyping, headers: HeaderSet): TypeCause | undefined {
  const { place } = retyping;
  const line = (place && lineReaderOf(headers.files)(place.file, place.line)) ?? '';
  const macros = wordsIn(line).filter((word) => headers.findMacro(word)?.place);
  return (
    systemMacro(retyping, headers) ??
    otherBranch(retyping, macros, headers) ??
    replacedDefault(retyping, macros, headers)
  );
}

function systemMacro({ declared, defined }: Retyping, headers: HeaderSet): TypeCause | undefined {
  const [ours, theirs] = [namedParts(declared), namedParts(defined)];
  for (const [macro, pattern] of SYSTEM_MACROS) {
    const name = [...ours].find(([each, type]) => pattern.test(each) && differ(type, theirs.get(each)))?.[0];
    if (name === undefined) continue;
    const isSet = headers.findMacro(macro)?.body.trim() === '64';
    return {
      found: `${macro} chooses the width of ${name}, and the library was compiled ${isSet ? 'without' : 'with'} -D${macro}=64.`,
      help: `Use types of a fixed width, such as int64_t, in the header; or give the library and its users the same ${macro}.`,
      because: `because of ${macro}`,
    };
  }
  return undefined;
}

/** A branch that users do not take would define one of these typedefs or macros as the library has it. */
function otherBranch({ declared, defined }: Retyping, macros: string[], { files }: HeaderSet): TypeCause | undefined {
  const names = new Set([...namedParts(declared).keys(), ...macros]);
  const ours = new Set(wordsIn(spellType(declared)));
  const theirs = [...wordsIn(spellType(defined)), ...namedParts(defined).keys()];
  const signs = new Set(theirs.filter((word) => !names.has(word) && !ours.has(word)));
  const fits = (words: string[]): boolean => [names, signs].every((wanted) => words.some((word) => wanted.has(word)));
  for (const { text, skipped } of files) {
    const region = skipped.find(({ start, end }) => text.slice(start, end).match(DEFINITION)?.map(wordsIn).some(fits));
    if (region) return branchCause(region.condition, true);
  }
  return undefined;
}

/** `#ifndef K_SLOTS`, `#define K_SLOTS 8`: a value that -D replaces. */
function replacedDefault({ declared }: Retyping, macros: string[], headers: HeaderSet): TypeCause | undefined {
  const written = wordsIn(spellType(declared));
  const isDefault = (name: string): boolean => {
    const test = new RegExp(`#\\s*if(ndef\\s+|\\s*!\\s*defined[\\s(]+)${name}\\b`);
    return headers.files.some(({ text }) => test.test(text));
  };
  const isInType = (name: string): boolean =>
    wordsIn(headers.findMacro(name)!.body).some((word) => written.includes(word));
  const macro = macros.find((name) => isInType(name) && isDefault(name));
  if (macro === undefined) return undefined;
  return {
    found: `The header gives ${macro} only a default, and the library was compiled with another value.`,
    ...adviceOn(macro),
  };
}

/** `wasTaken`: by the library's build, and so not by users. */
export function branchCause(condition: Condition, wasTaken: boolean): TypeCause {
  const [taker, other] = wasTaken ? ["The library's build", 'users do'] : ['Users', "the library's build did"];
  return {
    found: `${taker} ${wasTaken ? 'took' : 'take'} the branch ${condition.text} (${labelOfPlace(condition)}), and ${other} not.`,
    ...adviceOn(macrosIn(condition).join(' and ')),
  };
}

function adviceOn(macro: string): Pick<TypeCause, 'help' | 'because'> {
  return {
    help: `Settle ${macro} in a header that is installed, so that users get what the library had. If their flags already do, give symaudit the same -D.`,
    because: `because of ${macro}`,
  };
}

/** The typedefs and tags that a type is written with, outermost first. */
function namedParts(type: Type): Map<string, Type> {
  const parts = new Map<string, Type>();
  forEachType(type, (part) => {
    const name = part.kind === 'typedef' ? part.name : part.kind === 'named' ? part.path.at(-1)?.name : undefined;
    if (name !== undefined) parts.set(name, part);
  });
  return parts;
}

function differ(left: Type, right: Type | undefined): boolean {
  if (!right) return false;
  const [size, otherSize] = [definitionOf(left)?.size, definitionOf(right)?.size];
  return size && otherSize ? size !== otherSize : spellType(left) !== spellType(right);
}
