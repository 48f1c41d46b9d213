// Erases every seventh declared symbol from copies of Debian's libraries, and holds `check` to clang and llvm-nm.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, normalize } from 'node:path';
import { declarationsIn } from './clang-declarations.js';
import { filesIn, includeAll, libraryNamed, llvmTool } from './installed.js';
import { outputOf, symaudit } from './measure.js';
import { printTable } from './table.js';

const ERASED_ONE_IN = 7;
const COLUMNS = ['Declared', 'With no symbol', 'As errors', 'As warnings or notes', 'Missed', 'False errors'];
const include = (...names) => names.map((name) => `/usr/include/${name}`);
const LIBRARIES = {
  zlib: { headers: include('zlib.h'), libraries: ['libz.so'] },
  SQLite: { headers: include('sqlite3.h'), libraries: ['libsqlite3.so'] },
  libpng: { headers: include('png.h'), libraries: ['libpng.so'] },
  libuv: { headers: include('uv.h'), libraries: ['libuv.so'] },
  // Its header declares the quad-precision functions for GCC 4.6 and later, and clang says that it is 4.2.
  FFTW: {
    clangFlags: ['-fgnuc-version=4.6'],
    headers: include('fftw3.h'),
    libraries: ['', 'f', 'l', 'q'].map((type) => `libfftw3${type}.so`),
  },
  Lua: { headers: include('lua5.4/lua.h', 'lua5.4/lauxlib.h', 'lua5.4/lualib.h'), libraries: ['liblua5.4.so'] },
  OpenSSL: { headers: filesIn('/usr/include/openssl', /(?<!^asn1_mac)\.h$/), libraries: ['libcrypto.so', 'libssl.so'] },
  GSL: { headers: filesIn('/usr/include/gsl', /\.h$/), libraries: ['libgsl.so', 'libgslcblas.so'] },
  TinyXML2: { headers: include('tinyxml2.h'), libraries: ['libtinyxml2.so'], namespace: 'tinyxml2' },
  pugixml: { headers: include('pugixml.hpp'), libraries: ['libpugixml.so'], namespace: 'pugi' },
  TagLib: {
    headers: filesIn('/usr/include/taglib', /\.h$/),
    libraries: ['libtag.so'],
    namespace: 'TagLib',
    flags: ['-I/usr/include/taglib'],
  },
};

/** A constructor or destructor has several symbols, which come and go together. clang names it by the first. */
const entityOf = (symbol) => symbol.replace(/(?<=^_Z.*[CD])[02](?=E)/, '1');

function exportsOf(paths) {
  const listing = outputOf([llvmTool('llvm-nm'), '--dynamic', '--defined-only', '--format=just-symbols', ...paths]);
  return new Set(listing.split('\n').map((symbol) => entityOf(symbol.replace(/@.*/, ''))));
}

/** Overwrites the names in the string table. llvm-nm then says what is left, also of names that shared those bytes. */
function copyWithout(symbols, name, scratch) {
  const text = readFileSync(libraryNamed(name), 'latin1');
  const erased = text.replace(/(?<=\0)\w+(?=\0)/g, (word) =>
    symbols.has(entityOf(word)) ? `Qq${word.slice(2)}` : word,
  );
  writeFileSync(join(scratch, name), erased, 'latin1');
  return join(scratch, name);
}

function score({ headers, libraries, namespace, flags = [], clangFlags = [] }, scratch) {
  const source = join(scratch, namespace ? 'all.cpp' : 'all.c');
  includeAll(source, headers);
  const fileOf = ({ place }) => normalize(place.replace(/:\d+$/, ''));
  const seen = declarationsIn(source, [...flags, ...clangFlags], namespace).filter((each) =>
    headers.includes(fileOf(each)),
  );
  const symbols = [...new Set(seen.map(({ symbol }) => symbol))];

  const erased = new Set(symbols.filter((_, index) => index % ERASED_ONE_IN === 0));
  const copies = libraries.map((name) => copyWithout(erased, name, scratch));
  const defined = exportsOf([...copies, libraryNamed('libc.so.6'), libraryNamed('libm.so.6')]);
  const absent = seen.filter(({ symbol }) => !defined.has(symbol));

  const { findings } = JSON.parse(outputOf(symaudit('check', ...headers, ...copies, ...flags, '--format=json')));
  // One macro may declare many names on a line, so C's are told by symbol. A C++ finding has none.
  const keyOf = ({ symbol, place }) => (namespace ? normalize(place) : symbol);
  const reportedAs = (...wanted) => {
    const atLines = findings.filter(({ severity, locations }) => wanted.includes(severity) && locations[0]?.line);
    return new Set(
      atLines.map(({ symbol, locations: [{ file, line }] }) => keyOf({ symbol, place: `${file}:${line}` })),
    );
  };
  const [errors, warnings] = [reportedAs('error'), reportedAs('warning', 'note')];
  // A private member needs a symbol only if inline code uses it, so it counts neither way.
  const callable = new Set(absent.filter(({ isPrivate }) => !isPrivate).map(({ symbol }) => symbol));
  const foundIn = (keys) =>
    new Set(absent.filter((each) => callable.has(each.symbol) && keys.has(keyOf(each))).map(({ symbol }) => symbol));
  const [asErrors, asWarnings] = [foundIn(errors), foundIn(warnings)];
  const missed = [...callable].filter((symbol) => !asErrors.has(symbol) && !asWarnings.has(symbol));
  const rightKeys = new Set(absent.map(keyOf));
  const wrong = [...errors].filter((key) => !rightKeys.has(key));
  for (const symbol of missed) console.error(`  missed: ${symbol}`);
  for (const key of wrong) console.error(`  false: ${key}`);
  return [symbols.length, callable.size, asErrors.size, asWarnings.size, missed.length, wrong.length];
}

const scratch = mkdtempSync(join(tmpdir(), 'symaudit-accuracy-'));
try {
  const rows = Object.entries(LIBRARIES).map(([name, library]) => {
    console.error(`${name}...`);
    return [name, ...score(library, scratch)];
  });
  const totals = COLUMNS.map((_, index) => rows.reduce((total, row) => total + row[index + 1], 0));
  printTable([['Library', ...COLUMNS], ...rows, ['All', ...totals]]);
} finally {
  rmSync(scratch, { recursive: true });
}
