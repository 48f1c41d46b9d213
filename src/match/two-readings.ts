import type { Declaration, HeaderSet } from '../model/declaration.js';
import { symbolOf } from '../names/decoration.js';
import type { Build } from '../model/build.js';

/**
 * A header with no `extern "C"` that reads as C, and that a C++ header includes, declares each name with both
 * linkages. Only one can be meant, and the library shows which: C if it defines any of that header's names as C.
 * A global variable has one symbol in both languages, except under Microsoft's ABI.
 */
export function withOneReading(headers: HeaderSet, { definitions, target }: Build): HeaderSet {
  if (!headers.cpp || !headers.declarations.some(({ linkage }) => linkage === 'c')) return headers;
  const placeOf = ({ place: { file, line, column } }: Declaration): string => `${line}:${column}:${file}`;
  const placesIn = (language: Declaration['linkage']): Set<string> =>
    new Set(headers.declarations.filter(({ linkage }) => linkage === language).map(placeOf));
  const [inC, inCpp] = [placesIn('c'), placesIn('c++')];
  const doubled = new Set(headers.declarations.filter((each) => inC.has(placeOf(each)) && inCpp.has(placeOf(each))));
  if (doubled.size === 0) return headers;

  const cHeaders = new Set(
    [...doubled]
      .filter(({ linkage, kind }) => linkage === 'c' && (kind === 'function' || target.abi === 'msvc'))
      .filter((each) => definitions.has(symbolOf(each, target)))
      .map(({ place }) => place.file),
  );
  const cppHeaders = new Set([...doubled].map(({ place }) => place.file).filter((file) => !cHeaders.has(file)));
  // `const int n = 1;` defines a name in C, and none in C++.
  const isDefinitionInC = ({ linkage, form, place }: Declaration): boolean =>
    linkage === 'c' && form === 'defined' && cppHeaders.has(place.file);
  const declarations = headers.declarations.filter((each) =>
    doubled.has(each) ? cHeaders.has(each.place.file) === (each.linkage === 'c') : !isDefinitionInC(each),
  );
  const files = headers.files.map((file) => (cHeaders.has(file.path) ? { ...file, isUnguardedInCpp: true } : file));
  return { ...headers, files, declarations };
}
