/** Which files are one library: its static and shared variants, or its debug and release builds. */
import { addTo, lazy } from '../model/collections.js';
import { haveSameLibraryName, looseLibraryNameOf } from '../model/library-name.js';
import { forEachSymbol, isDynamic, isLinkable, isStrong, type Library } from '../model/library.js';

/** One library, or all loose objects together. */
export type Part = Library[];

/** What builds add to a name to tell its variants apart: libk_static.a, libk_pic.a, k-imp.lib. */
const VARIANT_SUFFIX = /(?:[-_]?(?:static|shared)|[-_](?:s|a|pic|dll|imp))(?=(?:[-.]\d+)*\.[a-z][a-z.\d]*$)/i;

/**
 * Whether two files given to `clash` or `link` are one library. Shared symbols are no evidence there, since they are
 * what is being looked for, and two files of one kind and name are two versions.
 */
export function areOneLibrary(a: Library, b: Library): boolean {
  if (a === b || (a.wrapper && a.wrapper.path === b.wrapper?.path)) return true;
  if (a.soname !== undefined && a.soname === b.soname) return true;
  if (a.kind === 'object' || b.kind === 'object' || a.kind === b.kind) return false;
  return fileNamesOf(a).some((one) => fileNamesOf(b).some((other) => haveSameLibraryName(one, other)));
}

function fileNamesOf({ path, wrapper, soname }: Library): string[] {
  return [path, wrapper?.path ?? soname ?? path].map((name) => name.replace(VARIANT_SUFFIX, ''));
}

/** Groups the parts of a product that are variants of one library, by their names or by the symbols that they share. */
export function groupVariants(parts: Part[]): Part[][] {
  if (parts.length === 1) return [parts];
  const names = new Map(parts.map((part) => [part, strongNamesOf(part)]));
  const sharedCount = sharedNameCounter(names);
  const isVariant = (part: Part, first: Part): boolean => {
    if (nameOf(first) !== undefined && nameOf(first) === nameOf(part)) return true;
    const sizes = [names.get(part)!.length, names.get(first)!.length];
    // A shared build hides the internal names that its static variant shows.
    const measure = isDynamic(first[0]!) === isDynamic(part[0]!) ? Math.max(...sizes) * 0.8 : Math.min(...sizes) * 0.5;
    return Math.min(...sizes) > measure && sharedCount(part, first) > measure;
  };
  const families: Part[][] = [];
  for (const part of parts) {
    const variants = families.find(([first]) => isVariant(part, first!));
    if (variants) variants.push(part);
    else families.push([part]);
  }
  return families;
}

/** Counts through one index of all names, so that many parts cost no more than their symbols. */
function sharedNameCounter(names: Map<Part, string[]>): (part: Part, other: Part) => number {
  const holders = lazy(() => {
    const index = new Map<string, Part[]>();
    names.forEach((own, part) => new Set(own).forEach((name) => addTo(index, name, part)));
    return index;
  });
  const counts = new Map<Part, Map<Part, number>>();
  return (part, other) => {
    if (!counts.has(part)) {
      const shared = new Map<Part, number>();
      for (const name of names.get(part)!)
        holders()
          .get(name)!
          .forEach((holder) => shared.set(holder, (shared.get(holder) ?? 0) + 1));
      counts.set(part, shared);
    }
    return counts.get(part)!.get(other) ?? 0;
  };
}

function strongNamesOf(part: Part): string[] {
  const names: string[] = [];
  forEachSymbol(part, (symbol, _, library) => {
    if (isStrong(symbol) && !symbol.isBookkeeping && isLinkable(symbol, library)) names.push(symbol.name);
  });
  return names;
}

function nameOf([library]: Part): string | undefined {
  return library!.kind === 'object' ? undefined : looseLibraryNameOf(library!.path);
}
