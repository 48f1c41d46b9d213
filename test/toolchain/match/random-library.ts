/** Random C++ libraries in which each declaration has a line of its own, and some have no definition. */
import fc from 'fast-check';

/** Each row is one type, in all the ways that a header may spell it inside `namespace k`. */
const OWN_TYPES = [
  ['int', 'signed', 'signed int', 'Count', 'k::Count', 'Same<int>'],
  ['unsigned long long', 'long long unsigned int', 'Wide'],
  ['short', 'short int'],
  ['char'],
  ['signed char'],
  ['unsigned char', 'detail::Byte'],
  ['wchar_t'],
  ['bool'],
  ['double', 'Box<double>::value_type'],
  ['long double'],
  ['Node', 'struct Node', '::k::Node', 'NodeAlias', 'other::Imported'],
  ['Base::Inner', 'Derived::Inner'],
  ['Color', 'enum Color'],
  ['Mode'],
  ['Unnamed'],
  ['Versioned', 'v2::Versioned'],
  ['Nominated', 'extra::Nominated', 'brief::Nominated'],
  ['Box<int>', 'Box<Count, 4>', 'IntBox', 'Box<int, CAPACITY>'],
  ['Box<int, 5>'],
  ['Box<Box<Node>>', 'Box<Box<NodeAlias, 4> >'],
  ['Callback', 'Same<void (*)(int, const char *)>'],
  ['Getter', 'Same<int (Node::*)() const>'],
];

const STANDARD_TYPES = [
  ['std::string', 'std::basic_string<char>', 'Text'],
  ['std::wstring'],
  ['std::vector<int>', 'std::vector<Count, std::allocator<int>>'],
  ['std::vector<std::string>', 'std::vector<Text>'],
  ['std::map<std::string, Node>', 'std::map<Text, NodeAlias, std::less<std::string>>'],
  ['std::unique_ptr<Node>'],
  ['std::function<void(const Node &)>', 'std::function<void(const NodeAlias &node)>'],
  ['std::uint32_t', 'uint32_t', 'unsigned'],
  ['std::size_t', 'size_t', 'std::string::size_type'],
  ['std::chrono::milliseconds'],
];

const PREAMBLE = `namespace k {
  typedef int Count; using Wide = unsigned long long; const int CAPACITY = 4;
  template <class T> using Same = T;
  template <class T, int N = 4> struct Box { typedef T value_type; T items[N]; }; using IntBox = Box<int>;
  struct Node { int field; }; typedef Node NodeAlias;
  struct Base { struct Inner {}; }; struct Derived : Base {};
  enum Color { RED }; enum class Mode : char { FAST }; typedef struct { int a; } Unnamed;
  namespace detail { typedef unsigned char Byte; }
  namespace other { using Imported = k::Node; }
  inline namespace v2 { struct Versioned {}; }
  namespace extra { struct Nominated {}; } using namespace extra; namespace brief = extra;
  typedef void (*Callback)(Count code, const char text[]);
  typedef int (Node::*Getter)() const;`;

const STANDARD_PREAMBLE = 'chrono cstdint functional map memory string vector'
  .replace(/(\w+) ?/g, '#include <$1>\n')
  .concat('namespace k { using Text = std::string; }');

/** Each row is one way to make a parameter of a type T, and its spellings. */
const WRAPPERS = [
  ['T', 'T value', 'T const value'],
  ['T *', 'T *pointer', 'T *const pointer', 'T items[]', 'T items[8]'],
  ['T const *', 'T const items[]'],
  ['T &', 'T &reference'],
  ['T const &', 'T const &reference'],
  ['T &&'],
  ['T **', 'T *items[]'],
  ['T (&)[3]', 'T (&items)[3]'],
  ['void (*)(T)', 'void (*callback)(T value)', 'void callback(T)'],
  ['T Node::*', 'T k::Node::*field'],
];

const NAMES = ['put', 'put', 'put', 'get', 'operator()', 'operator<<', 'constructor'];

const parameter = fc.record({ type: fc.nat(), wrapper: fc.nat(WRAPPERS.length - 1), spelling: fc.nat() });

export const randomFunctions = fc.array(
  fc.record({
    owner: fc.constantFrom('', 'Widget', 'Widget::Part'),
    name: fc.constantFrom(...NAMES),
    parameters: fc.array(parameter, { maxLength: 3 }),
    isConst: fc.boolean(),
    specifier: fc.constantFrom('', '', 'virtual', '[[deprecated]]'),
    fate: fc.constantFrom('defined', 'defined', 'left out', 'inline', 'inline later', 'deleted'),
  }),
  { minLength: 150, maxLength: 200 },
);

export function writeLibrary(functions, hasStandardLibrary: boolean) {
  const types = hasStandardLibrary ? [...OWN_TYPES, ...STANDARD_TYPES] : OWN_TYPES;
  const pick = (row: string[], choice: number) => row[choice % row.length];
  const spell = ({ type, wrapper, spelling }, shift: number, position: number) =>
    pick(WRAPPERS[wrapper], (spelling >> 4) + shift)
      .replace(/value|pointer|items|reference|callback|field/g, `$&${position}`)
      .replace(/\bT\b/, pick(types[type % types.length], spelling + shift));

  const sections = { '': [], Widget: [], 'Widget::Part': [] };
  const [later, definitions, seen] = [[], [], new Set()];
  for (const { owner, parameters: all, fate, ...choice } of functions) {
    const isConstructor = choice.name === 'constructor';
    const isOperator = choice.name.startsWith('operator');
    const parameters = choice.name === 'operator<<' ? all.slice(0, 1) : all;
    const suffix = owner && !isConstructor && choice.isConst ? ' const' : '';
    const key = [
      owner,
      choice.name,
      suffix,
      parameters.map(({ type, wrapper }) => [type % types.length, wrapper]),
    ].join();
    if (seen.has(key) || (!owner && (isConstructor || isOperator)) || (choice.name === 'operator<<' && !all.length))
      continue;
    seen.add(key);

    const name = isConstructor ? owner.split('::').at(-1) : choice.name;
    const returns = isConstructor ? '' : 'void ';
    const signature = (shift: number) =>
      `${name}(${parameters.map((each, at) => spell(each, shift, at)).join(', ')})${suffix}`;
    const specifier = choice.specifier === 'virtual' && (!owner || isConstructor) ? '' : choice.specifier;
    const ending = { inline: ' {}', deleted: ' = delete;' }[fate] ?? ';';
    const marker = fate === 'left out' ? ' // left out' : '';
    sections[owner].push(
      `${specifier} ${fate === 'inline' ? 'inline ' : ''}${returns}${signature(0)}${ending}${marker}`,
    );
    const definition = `${returns}${owner ? `${owner}::` : ''}${signature(1)} {}`;
    if (fate === 'defined') definitions.push(definition);
    if (fate === 'inline later') later.push(`inline ${definition}`);
  }

  const header = [
    hasStandardLibrary ? STANDARD_PREAMBLE : '',
    PREAMBLE,
    ...sections[''],
    'struct Widget {',
    ...sections.Widget,
    'class Part { public:',
    ...sections['Widget::Part'],
    '}; };',
    ...later,
    '}\n',
  ].join('\n');
  const leftOut = header.split('\n').flatMap((line, index) => (line.endsWith('// left out') ? [index + 1] : []));
  return { header, source: ['#include "k.hpp"', 'namespace k {', ...definitions, '}'], leftOut };
}
