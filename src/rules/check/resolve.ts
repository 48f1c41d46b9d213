/** What a link would make of each declaration with C linkage. */
import { addTo, lazy } from '../../model/collections.js';
import { type Declaration, needsSymbol } from '../../model/declaration.js';
import type { Dependencies } from '../../model/dependencies.js';
import { isDynamic, type PlacedSymbol } from '../../model/library.js';
import { symbolPrefix } from '../../model/target.js';
import {
  effectiveConvention,
  EMULATED_TLS_PREFIX,
  IMPORT_PREFIX,
  symbolOf,
  undecorate,
} from '../../names/decoration.js';
import type { Build } from '../../model/build.js';
import type { CheckContext } from '../old-rule.js';

export interface Resolution {
  declaration: Declaration;
  /** The symbol that a caller would ask for. */
  symbol: string;
  /**
   * - `provided`: by a dependency or the system.
   * - `respelled`: defined, with other decoration.
   * - `unknown`: perhaps in a member that could not be used.
   */
  state: 'defined' | 'provided' | 'unreachable' | 'respelled' | 'unknown' | 'absent';
  definitions: PlacedSymbol[];
}

export function resolveDeclarations({ headers, build, providerOf }: CheckContext, links: Dependencies): Resolution[] {
  const bySourceName = lazy(() => indexBySourceName(build));
  const alternates = new Map<string, string>();
  for (const { members } of build.libraries)
    members.forEach(({ alternateNames }) => alternateNames?.forEach((standIn, name) => alternates.set(name, standIn)));

  const resolve = (declaration: Declaration): Resolution => {
    const symbol = symbolOf(declaration, build.target);
    const definitions = build.definitions.get(symbol) ?? build.definitions.get(alternates.get(symbol) ?? '');
    return definitions ? { declaration, symbol, state: 'defined', definitions } : resolveInexact(declaration, symbol);
  };
  const resolveInexact = (declaration: Declaration, symbol: string): Resolution => {
    const as = (state: Resolution['state'], definitions: PlacedSymbol[] = []): Resolution => ({
      declaration,
      symbol,
      state,
      definitions,
    });
    if (!needsSymbol(declaration)) return as('absent');

    const namesakes = declaration.asmLabel === undefined ? namesakesOf(declaration, build, bySourceName) : [];
    const equivalent = namesakes.filter((definition) => isEquivalent(definition, declaration, build));
    if (equivalent.length > 0) return as('defined', equivalent);
    if (declaration.binding ? links.isLoadedAlong(symbol) : providerOf(symbol) !== undefined) return as('provided');
    if (namesakes.length > 0) return as('respelled', namesakes);
    const unreachable = build.unreachable(symbol);
    if (unreachable.length > 0) return as('unreachable', unreachable);
    return as(build.mayBeInBadMember(symbol) ? 'unknown' : 'absent');
  };
  return headers.declarations.filter(({ linkage }) => linkage === 'c').map(resolve);
}

function indexBySourceName({ definitions, target }: Build): Map<string, PlacedSymbol[]> {
  const index = new Map<string, PlacedSymbol[]>();
  for (const [symbol, placed] of definitions) addTo(index, undecorate(symbol, target).name, placed[0]!);
  return index;
}

/** The definitions of the same source name under another spelling. */
function namesakesOf(
  { name }: Declaration,
  { definitions, target }: Build,
  bySourceName: () => Map<string, PlacedSymbol[]>,
): PlacedSymbol[] {
  const prefix = symbolPrefix(target);
  // Assembly written for one platform's underscore and built for another's. Such labels have no type.
  const labels = prefix ? [] : (definitions.get(`_${name}`) ?? []).filter(({ symbol }) => symbol.kind === 'unknown');
  if (target.format === 'coff') return [...(bySourceName().get(name) ?? []), ...labels];
  return [...(definitions.get(prefix + EMULATED_TLS_PREFIX + name) ?? definitions.get(name) ?? []), ...labels];
}

function isEquivalent({ symbol, library }: PlacedSymbol, declaration: Declaration, { target }: Build): boolean {
  if (symbol.name.includes(EMULATED_TLS_PREFIX)) return true;
  if (target.format !== 'coff') return false;
  const { name, convention, argumentBytes } = undecorate(symbol.name, target);
  if (name !== declaration.name) return false;
  // A .def file may export a function of any convention under its plain name, and bindings try every spelling.
  if (symbol.isUndecorated) return true;
  if (declaration.binding !== undefined) return isDynamic(library);
  if (convention !== effectiveConvention(declaration, target)) return false;
  if (convention === 'cdecl') return symbol.name === IMPORT_PREFIX + symbolOf(declaration, target);
  return declaration.argumentBytes === undefined || declaration.argumentBytes === argumentBytes;
}

/** Whether some program that uses the headers cannot link without its symbol. */
export function isRequired(declaration: Declaration): boolean {
  return !declaration.isWeak && needsSymbol(declaration);
}
