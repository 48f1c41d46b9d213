import { groupBy, lazy } from '../../model/collections.js';
import type { Declaration } from '../../model/declaration.js';
import { isDynamic, type LinkSymbol } from '../../model/library.js';
import { fileNameOf, libraryLabel, listOf, memberLabel } from '../../model/phrases.js';
import { symbolPrefix } from '../../model/target.js';
import { bareNameOf } from '../../names/decoration.js';
import type { Draft, Rule } from '../old-rule.js';
import type { Evidence } from './evidence.js';
import { markerFinder } from './export-marker.js';
import { lookalikeFinder } from './lookalikes.js';
import { isRequired, type Resolution } from './resolve.js';
import { membersOf, promiseOf } from './wording.js';

type Cause = Pick<Draft, 'severity' | 'details' | 'help' | 'group'>;
type CauseFinder = (resolution: Resolution) => Cause | undefined;

/** Declared, and defined nowhere: every program that uses it fails to link. */
export const missingDefinition: Rule<Evidence> = {
  id: 'missing-definition',
  *check(evidence) {
    const { build, resolutions, cpp } = evidence;
    const mangled = new Set(cpp.findings.filter(({ rule }) => rule === 'linkage-mismatch').map(({ name }) => name));
    const finders = [
      exportedByOrdinal,
      renamedByHeader,
      shadowedByMacro,
      lookalike,
      lackingMarker,
      underCondition,
      wholeHeader,
    ].map((make) => lazy(() => make(evidence)));
    const verb = build.libraries.some(isDynamic) ? 'export' : 'define';
    const lacks = `${build.label} ${build.label.includes(' and ') ? 'do' : 'does'} not ${verb}`;

    for (const resolution of resolutions) {
      const { declaration, symbol, state } = resolution;
      if (
        state !== 'absent' ||
        declaration.form !== 'declared' ||
        !isRequired(declaration) ||
        mangled.has(declaration.name)
      )
        continue;
      const causes = finders.flatMap((finder) => finder()(resolution) ?? []);
      const users = build.references.get(symbol);
      yield {
        severity: causes[0]?.severity ?? 'error',
        name: declaration.name,
        symbol,
        message: `${promiseOf(declaration)}, but ${lacks} it`,
        details: [
          ...causes.flatMap((cause) => cause.details ?? []),
          ...(users ? [`It is also used by ${membersOf(users)}.`] : []),
        ],
        help: causes.find((cause) => cause.help)?.help ?? defaultHelp(declaration, verb),
        locations: [declaration.place],
        group: causes.length > 0 ? causes[0]!.group?.concat(`, but ${lacks} them`) : undefined,
      };
    }
  },
};

function defaultHelp({ binding }: Declaration, verb: string): string {
  return `${verb === 'export' ? 'Define and export' : 'Define'} it, or remove the ${binding ? 'binding' : 'declaration'}.`;
}

/** A DLL may leave a name out of its table and export the function all the same. */
function exportedByOrdinal({ build }: Evidence): CauseFinder {
  const isNameless = ({ ordinal, isBookkeeping }: LinkSymbol): boolean =>
    ordinal !== undefined && isBookkeeping === true;
  const dll = build.libraries.find(
    ({ kind, target, members }) =>
      kind === 'shared' && target.format === 'coff' && members[0]?.symbols.some(isNameless),
  );
  return () =>
    dll && {
      severity: 'warning',
      details: [`${libraryLabel(dll)} exports some functions by ordinal only, and this may be one of them.`],
      help: 'Audit the import library, which has their names.',
      group: 'names are declared',
    };
}

/** An asm label or a macro gives callers another name than the one in the header's text. */
function renamedByHeader({ build, readLine, headers, declaredSymbols }: Evidence): CauseFinder {
  return ({ declaration: { name, asmLabel, place } }) => {
    const written =
      asmLabel === undefined ? /^\w+/.exec(readLine(place.file, place.line)?.slice(place.column - 1) ?? '')?.[0] : name;
    if (written === undefined || (asmLabel === undefined && (written === name || !headers.findMacro(written))))
      return undefined;
    const symbol = symbolPrefix(build.target) + written;
    const [original] = declaredSymbols.has(symbol) ? [] : (build.definitions.get(symbol) ?? []);
    const renaming =
      asmLabel === undefined
        ? `The macro ${written} makes callers use ${name}`
        : `Its asm label makes callers use ${asmLabel}`;
    if (!original) return asmLabel === undefined ? undefined : { details: [`${renaming}.`] };
    return {
      details: [`${renaming}, and ${memberLabel(original)} defines ${written}.`],
      help: 'Compile the definition with this header, and with the macros that its users have.',
    };
  };
}

function shadowedByMacro({ headers }: Evidence): CauseFinder {
  return ({ declaration: { name } }) => {
    const macro = headers.findMacro(name);
    if (!macro?.place || macro.body.includes(name)) return undefined;
    const place = `${fileNameOf(macro.place.file)}:${macro.place.line}`;
    return { details: [`A macro of that name (${place}) serves calls, so only a use that avoids it fails to link.`] };
  };
}

function lookalike({ build, unclaimed }: Evidence): CauseFinder {
  const names = unclaimed().map(({ symbol }) => bareNameOf(symbol.name, build.target));
  const find = lookalikeFinder(() => names);
  return ({ declaration }) => {
    const found = find(declaration.name);
    if (!found) return undefined;
    const question = found.likeness === 'renamed' ? 'If it was renamed' : 'If one is misspelt';
    return {
      details: [
        `${memberLabel(unclaimed()[names.lastIndexOf(found.name)]!)} defines ${found.name}, which no header declares.`,
      ],
      help: `${question}, make the two names agree.`,
    };
  };
}

/** A stripped library shows no trace of a hidden function. */
function lackingMarker(evidence: Evidence): CauseFinder {
  const find = markerFinder(evidence);
  return ({ declaration }) => {
    const marker = evidence.build.libraries.some(isDynamic) ? find(declaration) : undefined;
    return (
      marker && {
        details: [marker.detail],
        help: `If it is defined but hidden, add ${marker.macro} to the declaration.`,
        group: `names are declared without ${marker.macro}`,
      }
    );
  };
}

/** Conditions that also hold working declarations are not blamed. */
function underCondition({ resolutions }: Evidence): CauseFinder {
  const keyOf = ({ file, line }: { file: string; line: number }): string => `${file}:${line}`;
  const working = new Set<Declaration['conditions']>();
  for (const { state, declaration } of resolutions) if (state === 'defined') working.add(declaration.conditions);
  const innocent = new Set([...working].flatMap((conditions) => conditions.map(keyOf)));

  return ({ declaration: { conditions, place } }) => {
    const describe = ({ text, file, line }: Declaration['conditions'][number]): string =>
      `${text} (${fileNameOf(file)}:${line})`;
    const suspects = conditions.filter((condition) => !innocent.has(keyOf(condition)));
    const innermost = suspects.at(-1);
    const own = conditions.findLast(({ file }) => file === place.file);
    if (!innermost) return own && { details: [`It is declared under ${describe(own)}.`] };
    return {
      details: [`Nothing declared under ${listOf(suspects.map(describe))} is in this build.`],
      help: 'Build the library with the same settings as its header, or audit with the -D and -U that it was built with.',
      group: `names are declared under ${innermost.text}`,
    };
  };
}

function wholeHeader({ resolutions }: Evidence): CauseFinder {
  const byHeader = groupBy(
    resolutions.filter(({ declaration }) => isRequired(declaration)),
    ({ declaration }) => declaration.place.file,
  );
  const lost = new Set(
    [...byHeader].flatMap(([file, all]) =>
      all.length > 1 && all.every(({ state }) => state === 'absent') ? file : [],
    ),
  );
  return ({ declaration: { place } }) =>
    lost.has(place.file)
      ? {
          details: [`Nothing that ${fileNameOf(place.file)} declares is in this build.`],
          help: 'Add its source file to the build, name the library that has it, or leave the header out with --exclude.',
          group: `names are declared in ${fileNameOf(place.file)}`,
        }
      : undefined;
}
