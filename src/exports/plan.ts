/** Chooses the entries of the export list that leaves just the public API exported. */
import { compareText } from '../model/collections.js';
import { type Declaration, type HeaderSet, needsSymbol } from '../model/declaration.js';
import type { Export, ExportListFormat } from '../model/export-list.js';
import { isDynamic, type Library } from '../model/library.js';
import { symbolPrefix, type Target } from '../model/target.js';
import { effectiveConvention, EMULATED_TLS_PREFIX, symbolOf } from '../names/decoration.js';
import type { Build } from '../model/build.js';
import type { Finding } from '../model/finding.js';
import { identify } from '../names/identity.js';
import { spellingsOf } from './list-matcher.js';
import type { PublicSymbol } from '../match/public-symbols.js';

const NO_TLS_EXPORT = 'a DLL cannot export a thread-local variable';

type Omission = Omit<Finding, 'rule' | 'severity'>;

export interface ExportPlan {
  /** Sorted. */
  exports: Export[];
  /** The declarations that cannot be listed. */
  omissions: Omission[];
}

/** From C declarations alone, whose symbols follow from their names. */
export function planFromHeaders(headers: HeaderSet, format: ExportListFormat, target: Target): ExportPlan {
  const wanted = headers.declarations.filter((each) => isExportable(each) && !each.isGnuInline);
  const isListable = ({ kind }: Declaration): boolean => kind !== 'thread-local' || target.abi !== 'msvc';
  const exports = wanted.filter(isListable).map((declaration) => ({
    spelling: spellingsOf(expectedSymbol(declaration, target), format, target)[0],
    isData: declaration.kind !== 'function',
  }));
  return {
    exports: sorted(exports),
    omissions: wanted.filter((each) => !isListable(each)).map((each) => omission(each, NO_TLS_EXPORT)),
  };
}

/** From what the library defines, which a linker will therefore accept. */
export function planFromBuild(
  headers: HeaderSet,
  format: ExportListFormat,
  build: Build,
  symbols: Map<string, PublicSymbol>,
): ExportPlan {
  const { target } = build;
  const exports: Export[] = [];
  const listed = new Set<Declaration | undefined>();
  const reasons = new Map<Declaration | undefined, string>();
  for (const [symbol, { definition, declaration }] of symbols) {
    const { visibility, version } = definition.symbol;
    if (visibility === 'hidden') reasons.set(declaration, hiddenReason(definition.library));
    else if (declaration?.kind === 'thread-local' && target.abi === 'msvc') reasons.set(declaration, NO_TLS_EXPORT);
    else {
      const { signature, decoded } = identify(symbol, target);
      const isData = decoded
        ? !decoded.signature && decoded.role !== 'tls-helper' && decoded.role !== 'thunk'
        : declaration
          ? declaration.kind !== 'function'
          : definition.symbol.kind === 'data';
      exports.push({
        spelling: spellingsOf(symbol, format, target)[0],
        isData,
        version: version?.name,
        isOldVersion: version?.isDefault === false,
        signature,
      });
      listed.add(declaration);
    }
  }
  const absent = headers.declarations.filter(
    (each) => isExportable(each) && each.form === 'declared' && !listed.has(each),
  );
  return {
    exports: sorted([...exports, ...oldVersions(build, exports)]),
    omissions: absent
      .filter(({ cpp }) => cpp?.access !== 'private' && !cpp?.hasValue)
      .map((each) => omission(each, reasons.get(each) ?? `no global definition in ${build.label}`)),
  };
}

/** A dylib shows what an earlier list left out as hidden too. */
function hiddenReason(library: Library): string {
  return library.target.format === 'mach-o' && isDynamic(library)
    ? 'hidden in this dylib; if an earlier list hid it, give the objects or only the headers'
    : 'compiled as hidden, which no list can undo';
}

export function isExportable(declaration: Declaration): boolean {
  return (needsSymbol(declaration) || declaration.form === 'defined') && declaration.visibility !== 'hidden';
}

function expectedSymbol(declaration: Declaration, target: Target): string {
  const { name, kind, argumentBytes } = declaration;
  if (kind === 'thread-local' && target.format === 'coff') return symbolPrefix(target) + EMULATED_TLS_PREFIX + name;
  // Linkers find a decorated function by its plain name too.
  const isSizeUnknown = effectiveConvention(declaration, target) !== 'cdecl' && argumentBytes === undefined;
  return isSizeUnknown ? symbolPrefix(target) + name : symbolOf(declaration, target);
}

/** Installed programs need the old versions that the library keeps, and `.symver` needs their nodes. */
function oldVersions({ libraries }: Build, current: Export[]): Export[] {
  const names = new Set(current.map(({ spelling, version }) => `${spelling} ${version}`));
  const symbols = libraries.flatMap(({ members }) => members.flatMap((member) => member.symbols));
  const kept = symbols.filter(
    ({ name, state, version }) =>
      state === 'defined' && version?.isDefault === false && !names.has(`${name} ${version.name}`),
  );
  return kept.map(({ name, kind, version }) => ({
    spelling: name,
    isData: kind === 'data',
    version: version?.name,
    isOldVersion: true,
  }));
}

function sorted(exports: Export[]): Export[] {
  const distinct = new Map(exports.map((each) => [`${each.spelling} ${each.version}`, each]));
  return [...distinct.values()].sort((a, b) => compareText(a.spelling, b.spelling));
}

function omission({ name, cpp, place }: Declaration, reason: string): Omission {
  return {
    name,
    signature: cpp?.signature && cpp.text,
    message: `${cpp?.text ?? name} is declared, but not listed: ${reason}`,
    locations: [place],
    group: `declarations are not listed: ${reason}`,
  };
}
