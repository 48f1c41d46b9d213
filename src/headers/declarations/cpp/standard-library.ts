/**
 * The standard library's types, in as much C++ as it takes to name them as symbols do. With this, the real headers
 * are seldom read, and need not be installed. Only what libstdc++, libc++ and Microsoft's library agree on is here.
 */
import type { Token, TranslationUnit } from '../../unit.js';
import { tokenize } from '../tokens.js';
import { standardTypedefsOf } from './standard-typedefs.js';

const STREAMS = 'ios streambuf istream ostream iostream filebuf ifstream ofstream fstream'.split(' ');
const STRING_STREAMS = 'stringbuf istringstream ostringstream stringstream'.split(' ');
const CHARACTER_PREFIXES = { '': 'char', w: 'wchar_t', u16: 'char16_t', u32: 'char32_t', u8: 'char8_t' };

const CLASSES = `exception bad_alloc logic_error runtime_error invalid_argument out_of_range system_error error_code
  error_condition error_category type_info type_index locale ios_base nothrow_t align_val_t byte any thread mutex
  recursive_mutex condition_variable monostate nullopt_t memory_order`;

const SIZES = 'typedef size_t size_type; typedef ptrdiff_t difference_type;';

const UTILITIES = `
  using nullptr_t = decltype(nullptr);
  ${CLASSES.replace(/\w+/g, 'class $&;')}
  ${'allocator char_traits default_delete hash equal_to shared_ptr weak_ptr function optional initializer_list complex valarray atomic reference_wrapper future shared_future promise unique_lock reverse_iterator'.replace(/\w+/g, 'template <class> class $&;')}
  template <class = void> class less;
  template <class = void> class greater;
  template <class, class> class pair;
  template <class...> class tuple;
  template <class...> class variant;
  template <class, size_t> class array;
  template <class T, class = default_delete<T>> class unique_ptr;
  template <intmax_t, intmax_t = 1> class ratio;
  using nano = ratio<1, 1000000000>;
  using micro = ratio<1, 1000000>;
  using milli = ratio<1, 1000>;
  namespace chrono { template <class, class = ratio<1>> class duration; }
  namespace filesystem { class path; }
  template <class C, class = char_traits<C>, class = allocator<C>> class basic_string { ${SIZES} };
  template <class C, class = char_traits<C>> class basic_string_view { ${SIZES} };`;

const CONTAINERS = `
  ${'vector deque list forward_list'.replace(/\w+/g, `template <class T, class = allocator<T>> class $& { typedef T value_type; ${SIZES} };`)}
  ${'set multiset'.replace(/\w+/g, 'template <class K, class = less<K>, class = allocator<K>> class $&;')}
  ${'map multimap'.replace(/\w+/g, 'template <class K, class T, class = less<K>, class = allocator<pair<const K, T>>> class $&;')}
  ${'unordered_set unordered_multiset'.replace(/\w+/g, 'template <class K, class = hash<K>, class = equal_to<K>, class = allocator<K>> class $&;')}
  ${'unordered_map unordered_multimap'.replace(/\w+/g, 'template <class K, class T, class = hash<K>, class = equal_to<K>, class = allocator<pair<const K, T>>> class $&;')}
  template <size_t> class bitset;`;

const ADAPTORS = 'queue stack'.replace(/\w+/g, 'template <class T, class = deque<T>> class $&;');

export function standardLibraryOf(unit: TranslationUnit): Token[] {
  // libstdc++'s debug mode swaps the containers for others.
  const containers = unit.findMacro('_GLIBCXX_DEBUG') ? `inline namespace __debug { ${CONTAINERS} }` : CONTAINERS;
  const text = `${standardTypedefsOf(unit.target)}
    namespace std { ${UTILITIES} ${containers} ${ADAPTORS} ${textTypes()} }`;
  return tokenize(text);
}

function textTypes(): string {
  const templates = [
    ...STREAMS.map((name) => `template <class C, class = char_traits<C>> class basic_${name};`),
    ...STRING_STREAMS.map(
      (name) => `template <class C, class = char_traits<C>, class = allocator<C>> class basic_${name};`,
    ),
  ];
  const typedefs = Object.entries(CHARACTER_PREFIXES).flatMap(([prefix, character]) => {
    const names = ['string', 'string_view', ...(prefix.startsWith('u') ? [] : [...STREAMS, ...STRING_STREAMS])];
    return names.map((name) => `using ${prefix}${name} = basic_${name}<${character}>;`);
  });
  return [...templates, ...typedefs].join(' ');
}
