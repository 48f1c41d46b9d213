import { groupBy } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { Library, LinkSymbol } from '../../model/library.js';
import { selectSlices } from '../architectures.js';
import { MAX_SLICES } from '../limits.js';
import { makeWeak, markBookkeeping } from '../macho/symbols.js';
import { appleTarget, platformNamed } from '../macho/target.js';
import type { ReadOptions } from '../options.js';
import { newSymbol, withoutSkipped } from '../symbol.js';
import { type NameList, parseStub, type StubDocument } from './document.js';

/** One Library for each architecture, for the first platform that the stub lists with it. */
export function readStub(text: string, path: string, options: ReadOptions): Library[] {
  const [main, ...inlined] = parseStub(text, path);
  if (!main?.targets.length) throw new InputError(`${path}: damaged text stub: it names no architecture`);
  const slices = [...groupBy(main.targets, archOf)].map(([name, targets]) => ({ name, targets }));
  if (slices.length > MAX_SLICES) throw new InputError(`${path}: has more slices than the limit of ${MAX_SLICES}`);

  return selectSlices(slices, path, options).map(({ name, targets }): Library => {
    const target = targets[0]!;
    const { documents, notInlined } = followReexports(main, inlined, target);
    const symbols = documents.flatMap((document) => symbolsOf(document, target, document === main));
    return {
      path,
      kind: 'shared',
      description: 'Mach-O text stub',
      target: appleTarget(name, platformNamed(target.slice(name.length + 1))),
      isPlatformAssumed: targets.length > 1,
      slice: name,
      members: [{ size: text.length, symbols: withoutSkipped(symbols, options) }],
      faults: [],
      soname: main.installName,
      needed: notInlined,
      reexported: notInlined,
      runPaths: namesFor(main.runPaths, target),
      hasTwoLevelNamespace: !main.isFlat,
    };
  });
}

function archOf(target: string): string {
  return target.split('-', 1)[0]!;
}

function isFor({ scope }: NameList, target: string): boolean {
  return scope.length === 0 || scope.includes(target) || scope.includes(archOf(target));
}

function namesFor(lists: NameList[], target: string): string[] {
  return lists.filter((list) => isFor(list, target)).flatMap(({ names }) => names);
}

/** Iterating over a Set visits what is added on the way, and only once, so a cycle ends. */
function followReexports(
  main: StubDocument,
  inlined: StubDocument[],
  target: string,
): { documents: StubDocument[]; notInlined: string[] } {
  const byName = new Map([main, ...inlined].map((document) => [document.installName, document]));
  const documents = new Set([main]);
  const notInlined = new Set<string>();
  for (const { reexported } of documents) {
    for (const name of namesFor(reexported, target)) {
      const document = byName.get(name);
      if (document) documents.add(document);
      else notInlined.add(name);
    }
  }
  return { documents: [...documents], notInlined: [...notInlined] };
}

function symbolsOf(document: StubDocument, target: string, isMain: boolean): LinkSymbol[] {
  return document.symbols
    .filter((list) => isFor(list, target) && (isMain || list.state === 'defined'))
    .flatMap(({ names, state, kind, isWeak }) =>
      names.map((name) => {
        const symbol = newSymbol(name, state, state === 'undefined' ? (isWeak ? 'w' : 'U') : isWeak ? 'W' : 'S');
        symbol.kind = kind;
        if (isWeak) makeWeak(symbol);
        if (!isMain) symbol.provider = document.installName;
        markBookkeeping(symbol);
        return symbol;
      }),
    );
}
