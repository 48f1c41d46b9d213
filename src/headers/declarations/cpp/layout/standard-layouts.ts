/**
 * The common types of the three standard libraries, as classes with the same layout. Their real headers reach that
 * through more template machinery than is read here, and need not be installed.
 */
import { scalarOf } from '../../../../types/layout/scalars.js';
import type { TranslationUnit } from '../../../unit.js';

type Library = 'libstdc++' | 'libc++' | 'microsoft';

/**
 * Bodies by the names that have them. `T0`, `T1` and so on are the template's arguments, and `Self` is the class.
 * A `!` before an argument's number, after a name, says that the layout holds only if that argument is an empty class.
 * A division by a condition leaves the layout unknown where that is false.
 */
type Layouts = Record<string, string | ((count: number) => string)>;

const words = (count: number): string => `void *words[${count}];`;
const oneOfEach = (count: number): string[] => Array.from({ length: count }, (_, at) => `T${at} member${at};`);
const variant = (index: string) => (count: number) =>
  `union { ${oneOfEach(count).join(' ')} }; ${index} index; ${IS_NO_POD}`;
const OWNS = '~Self();';
const EXCEPTION = 'virtual ~Self(); virtual const char *what() const;';
const IS_NO_POD = 'Self(int);';

const COMMON: Layouts = {
  'allocator char_traits default_delete hash equal_to less greater ratio monostate nothrow_t': '',
  pair: `T0 first; T1 second; ${IS_NO_POD}`,
  array: 'T0 elements[T1 / (T1 > 0)];',
  'basic_string_view initializer_list': `${words(2)} ${IS_NO_POD}`,
  complex: `T0 parts[2]; ${IS_NO_POD}`,
  'chrono::duration': `T0 count; ${IS_NO_POD}`,
  reference_wrapper: `${words(1)} ${IS_NO_POD}`,
  optional: `T0 value; bool isEngaged; ${IS_NO_POD}`,
  atomic: `alignas(sizeof(T0) / (sizeof(T0) <= 8 && !(sizeof(T0) & (sizeof(T0) - 1)))) T0 value; Self(const Self &) = delete;`,
  'unique_ptr!1 forward_list!1': `${words(1)} ${OWNS}`,
  unique_ptr: `T1 deleter; ${words(1)} ${OWNS}`,
  'shared_ptr weak_ptr': `${words(2)} ${OWNS}`,
  'vector!1': `${words(3)} ${OWNS}`,
  'queue stack': `T1 container; ${IS_NO_POD}`,
  'error_code error_condition': `int value; ${words(1)} ${IS_NO_POD}`,
  exception: EXCEPTION,
};

const ITERATORS = 'basic_string vector list map multimap set multiset unordered_map unordered_set'
  .split(' ')
  .flatMap((container) => [`${container}::iterator`, `${container}::const_iterator`])
  .join(' ');
const ERRORS = 'logic_error runtime_error invalid_argument out_of_range';
const SETS = 'unordered_set!1!2!3 unordered_multiset!1!2!3 unordered_map!2!3!4 unordered_multimap!2!3!4';
const TREES = 'set!1!2 multiset!1!2 map!2!3 multimap!2!3';
const TREE_HEADER = `struct { int color; ${words(4)} } header; ${OWNS}`;
const SHORT_STRING = `${words(2)} char buffer[16]; ${OWNS}`;

const BY_LIBRARY: Record<Library, Layouts> = {
  'libstdc++': {
    'basic_string!2': SHORT_STRING,
    'vector<bool>!1': `${words(5)} ${OWNS}`,
    'deque!1': `${words(10)} ${OWNS}`,
    'list!1': `${words(3)} ${OWNS}`,
    'set!2 multiset!2': `T1 compare; ${TREE_HEADER}`,
    'map!3 multimap!3': `T2 compare; ${TREE_HEADER}`,
    [SETS]: `${words(7)} ${OWNS}`,
    function: `${words(4)} ${OWNS}`,
    variant: variant('char'),
    tuple: (count) => `${oneOfEach(count).reverse().join(' ')} Self(Self &&);`,
    any: `${words(2)} ${OWNS}`,
    bitset: `unsigned long bits[(T0 + 8 * sizeof(long) - 1) / (8 * sizeof(long)) / (T0 > 0)]; ${IS_NO_POD}`,
    [ERRORS]: `: exception { ${words(1)} ${OWNS} }`,
    [ITERATORS]: `${words(1)} ${IS_NO_POD}`,
  },
  'libc++': {
    [`basic_string!2 vector<bool>!1 list!1 ${TREES}`]: `${words(3)} ${OWNS}`,
    'deque!1': `${words(6)} ${OWNS}`,
    [SETS]: `${words(4)} float load; ${OWNS}`,
    function: `alignas(double) alignas(sizeof(long double) <= 3 * sizeof(void *) ? alignof(long double) : 1) ${words(3)}
      alignas(double) alignas(sizeof(long double) <= 3 * sizeof(void *) ? alignof(long double) : 1) void *target; ${OWNS}`,
    any: `${words(4)} ${OWNS}`,
    variant: variant('int'),
    tuple: (count) => `${oneOfEach(count).join(' ')} ${IS_NO_POD}`,
    bitset: `size_t bits[(T0 + 8 * sizeof(size_t) - 1) / (8 * sizeof(size_t)) / (T0 > 0)]; ${IS_NO_POD}`,
    [ERRORS]: `: exception { ${words(1)} ${OWNS} }`,
    [ITERATORS]: `${words(1)} ${IS_NO_POD}`,
  },
  microsoft: {
    'basic_string!2': SHORT_STRING,
    'vector<bool>!1': `${words(4)} ${OWNS}`,
    'deque!1': `${words(5)} ${OWNS}`,
    [`list!1 ${TREES}`]: `${words(2)} ${OWNS}`,
    [SETS]: `${words(8)} ${OWNS}`,
    'function any': `alignas(8) ${words(6)} char buffer[16]; ${OWNS}`,
    variant: variant('char'),
    exception: `${EXCEPTION} ${words(2)}`,
    [ERRORS]: `: exception { ${OWNS} }`,
    [ITERATORS]: `${words(1)} ${IS_NO_POD}`,
  },
};

const OLD_STRING_ABI: Layouts = { 'basic_string!2': `${words(1)} ${OWNS}`, 'list!1': `${words(2)} ${OWNS}` };
const CHANGED_BY_DEBUGGING = /^(basic_string(?!_)|vector|deque|(forward_)?list|(unordered_)?(multi)?(set|map)|bitset)/;

export interface StandardLayout {
  /** Without `std::` or arguments: `vector`, `chrono::duration`, `map::iterator`. */
  name: string;
  /** The positions of the arguments that must be empty classes. */
  emptyArguments: number[];
  /** What follows `struct Self`, given the number of arguments. */
  text(count: number): string;
}

/** The first that applies to a type is its layout. */
export function standardLayoutsOf(unit: TranslationUnit): StandardLayout[] {
  const valueOf = (macro: string): string | undefined => unit.findMacro(macro)?.body.trim();
  const library = libraryOf(unit);
  const isOld = library === 'libstdc++' && valueOf('_GLIBCXX_USE_CXX11_ABI') === '0';
  const checksIterators = valueOf('_ITERATOR_DEBUG_LEVEL') ?? (valueOf('_DEBUG') === undefined ? '0' : '2');
  const isDebug = library === 'microsoft' ? checksIterators !== '0' : valueOf('_GLIBCXX_DEBUG') !== undefined;
  const vaList = { __va_list: words(scalarOf('__builtin_va_list', unit.target)!.size / (unit.target.bits / 8)) };
  return [isOld ? OLD_STRING_ABI : {}, BY_LIBRARY[library], COMMON, vaList]
    .flatMap((layouts) => Object.entries(layouts))
    .flatMap(([names, body]) =>
      names.split(' ').map((entry) => {
        const [name, ...positions] = entry.split('!');
        const text = (count: number): string => {
          const written = typeof body === 'string' ? body : body(count);
          return written.startsWith(':') ? written : `{ ${written} }`;
        };
        return { name: name!, emptyArguments: positions.map(Number), text };
      }),
    )
    .filter(({ name }) => !(isDebug && CHANGED_BY_DEBUGGING.test(name)));
}

function libraryOf({ findMacro, target: { abi, os, format } }: TranslationUnit): Library {
  if (findMacro('_LIBCPP_VERSION')) return 'libc++';
  if (findMacro('__GLIBCXX__')) return 'libstdc++';
  if (abi === 'msvc') return 'microsoft';
  return abi === 'apple' || format === 'wasm' || /^(android|freebsd|openbsd)$/.test(os) ? 'libc++' : 'libstdc++';
}
