/** Headers of random but valid structs and classes. Each type is `T` and a number, and may use those before it. */
import fc from 'fast-check';

class Dice {
  private readonly numbers: number[];

  constructor(seed: number) {
    this.numbers = fc.sample(fc.noBias(fc.nat(999_999)), { seed, numRuns: 60_000 });
  }

  below = (count: number) => this.numbers.pop()! % count;
  oneIn = (count: number) => this.below(count) === 0;
  pick = <Item>(items: Item[]) => items[this.below(items.length)]!;
  times = <Item>(most: number, make: (index: number) => Item) =>
    Array.from({ length: this.below(most + 1) }, (_, index) => make(index));
}

const PRELUDE = `typedef int loose __attribute__((aligned(1))); typedef short strict __attribute__((aligned(8)));
  typedef float quad __attribute__((vector_size(16))); typedef unsigned half __attribute__((mode(HI)));
  enum small { SMALL = 3 }; enum __attribute__((packed)) tiny { TINY = 200 }; enum wide { WIDE = 1LL << 40 };`;

const INTEGERS = { char: 8, 'unsigned char': 8, short: 16, int: 32, unsigned: 32, long: 32, 'long long': 64, half: 16 };
const SCALARS = [...Object.keys(INTEGERS), 'char', 'float', 'double', 'long double', 'void *', '_Complex float'];
const RARE = ['loose', 'quad', 'enum small', 'enum tiny', 'enum wide', '__builtin_va_list', 'strict'];

function dataMember(dice: Dice, name: string, earlier: string[]): string {
  const attribute = dice.oneIn(14) ? ` __attribute__((${dice.pick(['packed', 'aligned(2)', 'aligned(16)'])}))` : '';
  if (dice.oneIn(3)) {
    const [type, bits] = dice.pick(Object.entries(INTEGERS));
    const width = dice.oneIn(8) ? 0 : 1 + dice.below(dice.oneIn(2) ? bits : 7);
    return width === 0 || dice.oneIn(8) ? `${type} : ${width};` : `${type} ${name} : ${width}${attribute};`;
  }
  const type = earlier.length > 0 && dice.oneIn(4) ? dice.pick(earlier) : dice.pick(dice.oneIn(6) ? RARE : SCALARS);
  const bound = type !== 'strict' && dice.oneIn(5) ? `[${dice.pick(['1', '3', 'sizeof(short)', 'SMALL + 2'])}]` : '';
  return `${type} ${name}${bound}${attribute};`;
}

function decorated(dice: Dice, keyword: string, rest: string): string {
  const attribute = dice.oneIn(8)
    ? `__attribute__((${dice.pick(['packed', 'packed', 'aligned(8)', 'aligned(32)'])})) `
    : '';
  const text = `${keyword} ${attribute}${rest};`;
  return dice.oneIn(8) ? `#pragma pack(push, ${dice.pick([1, 2, 4, 8])})\n${text}\n#pragma pack(pop)` : text;
}

/** Types are made in small families, so that none grows huge. */
const FAMILY = 10;

export function randomStructs(seed: number, count: number): string[] {
  const dice = new Dice(seed);
  const names: string[] = [];
  const texts = Array.from({ length: count }, (_, index) => {
    const earlier = names.slice(index - (index % FAMILY));
    const keyword = dice.oneIn(6) ? 'union' : 'struct';
    const members = dice.times(7, (at) =>
      dice.oneIn(15)
        ? `${dice.pick(['struct', 'union'])} { ${dataMember(dice, `a${at}`, earlier)} char b${at}; };`
        : dataMember(dice, `m${at}`, earlier),
    );
    const isFlexible = keyword === 'struct' && index % FAMILY === FAMILY - 1;
    if (isFlexible) members.push(`char last; ${dice.pick(SCALARS)} rest[];`);
    names.push(`${keyword} T${index}`);
    return decorated(dice, keyword, `T${index} { ${members.join(' ')} }`);
  });
  return [PRELUDE, ...texts];
}

const FUNCTIONS = ['f()', 'g()', 'f(int)', 'h()', 'g() const', 'f(char)'];
const SPECIALS = [
  'T();',
  '~T();',
  'virtual ~T();',
  'T(const T &);',
  'T() = default;',
  'T(const T &) = delete;',
  'T(T &&) = default;',
];

export function randomClasses(seed: number, count: number): string[] {
  const dice = new Dice(seed);
  const virtualsOf: string[][] = [];
  const texts = Array.from({ length: count }, (_, index) => {
    const first = index - (index % FAMILY);
    const name = `T${index}`;
    const bases = index === first ? [] : [...new Set(dice.times(3, () => first + dice.below(index - first)))];
    const inherited = bases.flatMap((base) => virtualsOf[base]!);
    // A function that comes by two ways needs one final overrider.
    const overrides = inherited.filter((each, at) => inherited.indexOf(each) < at || dice.oneIn(4));
    const own = [...new Set([...(dice.oneIn(3) ? dice.times(3, () => dice.pick(FUNCTIONS)) : []), ...overrides])];
    virtualsOf.push([...new Set([...inherited, ...own])]);

    const earlier = Array.from({ length: index - first }, (_, at) => `T${first + at}`);
    const members = dice.times(dice.oneIn(2) ? 0 : 4, (at) =>
      earlier.length > 0 && dice.oneIn(8)
        ? `[[no_unique_address]] ${dice.pick(earlier)} m${at};`
        : (dice.oneIn(12) ? 'protected: ' : '') + dataMember(dice, `m${at}`, earlier),
    );
    const special = dice.oneIn(3) ? dice.pick(SPECIALS).replace(/\bT\b/g, name) : '';
    const methods = own.map((each) => `${inherited.includes(each) && dice.oneIn(2) ? '' : 'virtual '}void ${each};`);
    const list = bases.map((base) => `${dice.oneIn(3) ? 'virtual ' : ''}T${base}`).join(', ');
    return decorated(
      dice,
      'struct',
      `${name} ${list && `: ${list} `}{ ${[special, ...methods, ...members].join(' ')} }`,
    );
  });
  return [PRELUDE, ...texts];
}
