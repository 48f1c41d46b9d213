/** Qt's Q_OBJECT and `signals:` declare members whose definitions moc writes. One of them is the key function. */
import { memoize } from '../../model/collections.js';
import type { NamePart } from '../../model/type.js';
import { overloadSetOf } from '../decoded-symbols.js';
import type { SymbolIndex } from '../symbol-index.js';
import type { CauseFinder, WantedName } from './wanted.js';

const WRITTEN_BY_MOC = /^(staticMetaObject|metaObject|qt_metacast|qt_metacall|qt_static_metacall)$/;

export const mocNotRun: CauseFinder = (wanted, index) => {
  const { cpp } = wanted;
  const isTable = cpp?.role === 'vtable' || cpp?.role === 'typeinfo';
  const owner = (isTable ? cpp.path : cpp?.path.slice(0, -1)) ?? [];
  if (owner.length === 0) return undefined;
  const name = overloadSetOf(owner);
  const isCertain = WRITTEN_BY_MOC.test(cpp!.path.at(-1)!.name) || wanted.declaration?.cpp?.isSignal;
  if (!isCertain && !mayBeOfMoc(wanted, owner, index)) return undefined;
  // A class that is wholly absent has another fault.
  if (index.defined().named(`${name}::staticMetaObject`).length > 0 || !index.defined().hasScope(name))
    return undefined;
  return {
    id: 'moc',
    category: 'hint',
    symbols: [],
    found: isCertain
      ? `Its definition is written by Qt's moc, whose output for ${name} is not in the build`
      : `If ${name} has Q_OBJECT, its vtable and its signals come from Qt's moc, whose output for it is not in the build`,
    help: "Run moc on the class's header and compile its output: with CMake, set AUTOMOC and list the header among the sources; with qmake, add it to HEADERS.",
    group: `names of ${name} are lost because Qt's moc was not run`,
  };
};

/** An object does not show Q_OBJECT. It shows a class that lacks its vtable, in code that constructs one of Qt's. */
function mayBeOfMoc({ cpp, declaration }: WantedName, owner: readonly NamePart[], index: SymbolIndex): boolean {
  if (declaration || !usesQt(index) || cpp!.role === 'variable') return false;
  const [name, last] = [overloadSetOf(owner), owner.at(-1)!.name];
  const lacksVtable = index
    .referenced()
    .named(name)
    .some(({ decoded }) => decoded.role === 'vtable');
  const isStructor = cpp!.signature && cpp!.path.at(-1)!.name.replace('~', '') === last;
  const [constructor] = index.defined().named(`${name}::${last}`);
  const neighbours = constructor?.symbols[0]!.member.symbols ?? [];
  return lacksVtable && !isStructor && neighbours.some((each) => QT_BASE.test(each.name) && !each.name.includes(last));
}

/** The constructor of a class such as QObject or QWidget, under the Itanium ABI. Microsoft's has no key functions. */
const QT_BASE = /^_?_ZN\d+Q[A-Z][a-z]\w*?C[12]E/;

const usesQt = memoize(({ build: { definitions, references } }: SymbolIndex) =>
  [...references.keys(), ...definitions.keys()].some((symbol) => QT_BASE.test(symbol)),
);
