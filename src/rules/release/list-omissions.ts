/** The declarations that an export list leaves out. */
import { groupBy } from '../../model/collections.js';
import { type Declaration, needsSymbol } from '../../model/declaration.js';
import type { Finding } from '../../model/finding.js';
import { isDynamic, type PlacedSymbol } from '../../model/library.js';
import { fileNameOf, libraryLabel, listOf } from '../../model/phrases.js';
import type { Evidence } from '../check/evidence.js';
import type { Build } from '../../model/build.js';
import type { Draft } from '../old-rule.js';
import type { AppliedList } from '../../exports/applied-list.js';
import { withoutImportPrefix } from '../../names/identity.js';
import { spellingsOf } from '../../exports/list-matcher.js';

export function* omissions(lists: AppliedList[], { resolutions, cpp, build }: Evidence): Iterable<Draft> {
  const ofC = resolutions
    .filter(({ state }) => state === 'defined')
    .map((each) => [each.declaration, each.definitions] as const);
  for (const ofOneFormat of groupBy(lists, ({ format }) => format).values()) {
    for (const [declaration, definitions] of [...ofC, ...cpp.matches]) {
      const covering = ofOneFormat.filter((list) => list.covers(definitions[0]!.library));
      const [list] = covering;
      if (!list || !belongsIn(list, declaration, definitions[0]!)) continue;
      const absent = definitions.filter(({ symbol }) => !covering.some((each) => each.exports(symbol.name)));
      // Of a constructor's variants, only a derived class needs all.
      if (absent[0]) yield describe(declaration, absent[0], covering, absent.length < definitions.length, build);
    }
  }
}

function belongsIn(
  { format, isForeign }: AppliedList,
  declaration: Declaration,
  { symbol, member }: PlacedSymbol,
): boolean {
  const { visibility, binding, cpp, dllStorage, kind } = declaration;
  if (!needsSymbol(declaration) || visibility === 'hidden' || binding !== undefined) return false;
  if (cpp && (isForeign || cpp.access === 'private')) return false;
  const isMarked = dllStorage !== undefined || member.exportDirectives?.includes(symbol.name);
  return format !== 'def' || !(isMarked || kind === 'thread-local');
}

function describe(
  declaration: Declaration,
  { symbol: { name: symbol }, library }: PlacedSymbol,
  lists: AppliedList[],
  isPartial: boolean,
  { target }: Build,
): Draft {
  const [list] = lists as [AppliedList];
  const files = listOf(lists.map(({ path }) => fileNameOf(path)));
  const hider = list.deciding(symbol);
  // Such a DLL has it from a dllexport in its sources, or because the linker was told to export everything.
  const isExportedAnyway = list.format === 'def' && !list.isForeign && isDynamic(library);
  const cause = hider ? `: line ${hider.location.line} makes it local` : '';
  return {
    severity: list.isForeign || isExportedAnyway || isPartial || declaration.isWeak ? 'warning' : 'error',
    name: declaration.name,
    symbol: withoutImportPrefix(symbol),
    signature: declaration.cpp?.signature && declaration.cpp.text,
    message: `${declaration.cpp?.text ?? declaration.name} is declared, but left out of ${files}`,
    details: [
      isExportedAnyway
        ? `${libraryLabel(library)} exports it by other means.`
        : `A library linked with that list does not export it${cause}.`,
    ],
    help: `Add ${spellingsOf(symbol, list.format, target)[0]} to the list, or have symaudit exports write it.`,
    locations: [declaration.place, hider?.location ?? { file: list.path }],
    group: `declarations are left out of ${files}`,
  };
}

/** A shared library that was linked with the list shows the omission already, and its finding gains the cause. */
export function explainByOmission(
  findings: readonly Finding[],
  lists: AppliedList[],
  { libraries, target }: Build,
): void {
  const native = lists.filter(({ isForeign }) => !isForeign);
  const [list] = native;
  if (!list || !libraries.every(isDynamic)) return;
  const files = listOf(native.map(({ path }) => fileNameOf(path)));
  for (const finding of findings) {
    const { rule, symbol } = finding;
    if ((rule !== 'missing-definition' && rule !== 'not-exported') || symbol === undefined) continue;
    if (native.some((each) => each.exports(symbol))) continue;
    const [spelling] = spellingsOf(symbol, list.format, target);
    finding.details = [...(finding.details ?? []), `It is left out of ${files}.`];
    finding.help =
      rule === 'not-exported'
        ? `Add ${spelling} to ${files}.`
        : `If the sources define it, add ${spelling} to ${files}.`;
    finding.locations.push(list.deciding(symbol)?.location ?? { file: list.path });
  }
}
