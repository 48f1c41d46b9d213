/**
 * Each example defines a type `t`, with its size, its alignment, and the byte offsets of some of its members or the values of
 * its enumerators. A toolchain test holds these numbers to clang.
 */
export type Example = [
  about: string,
  source: string,
  size: number,
  align: number,
  parts?: Record<string, number | bigint>,
];

const LINUX = 'x86_64-linux-gnu';

const IN_BOTH: Example[] = [
  ['a hole', 'struct t { char a; long b; short c; };', 24, 8, { b: 8, c: 16 }],
  ['a typedef for a name', 'typedef struct { char a; int b; } t;', 8, 4, { b: 4 }],
  ['several declarators', 'struct t { char a, *b, c[3], (*d)(void); };', 32, 8, { b: 8, c: 16, d: 24 }],
  ['an unnamed union', 'struct t { char a; union { int b; char c[5]; }; char d; };', 16, 4, { d: 12 }],
  ['a member of an unnamed type', 'struct t { char a; const struct { long x; } b[2]; char c; };', 32, 8, { c: 24 }],
  ['an enum that declares no member', 'struct t { enum { A, B }; char a[B + 1]; };', 2, 1],
  [
    'unnamed bit-fields of a typedef',
    'typedef int n; struct t { char a; n : 0; char b; n : 3, c : 2; };',
    8,
    4,
    { b: 4 },
  ],
  ['a width with parentheses', 'struct t { int a : sizeof(int), b : 29; char c; };', 12, 4, { c: 8 }],
  ['a flexible array', 'struct t { char a; long b[]; };', 8, 8, { b: 8 }],
  ['a complex number', 'struct t { char a; double _Complex b; };', 24, 8, { b: 8 }],
  ['va_list', 'struct t { char a; __builtin_va_list b; };', 32, 8, { b: 8 }],
  ['typeof', 'struct t { __typeof__(long) a; __typeof__(char[3]) b; char c; };', 16, 8, { c: 11 }],
  ['packed after the brace', 'typedef struct { char a; int b; } __attribute__((packed)) t;', 5, 1, { b: 1 }],
  ['packed for one declarator', 'struct t { char a; int b __attribute__((packed)), c; };', 12, 4, { b: 1, c: 8 }],
  ['aligned with no number', 'struct t { char a; } __attribute__((aligned));', 16, 16],
  ['a typedef that lowers', 'typedef long n __attribute__((aligned(2))); struct t { char a; n b; };', 10, 2, { b: 2 }],
  [
    'a struct that cannot lower',
    'typedef struct { int x; } __attribute__((aligned(2))) n; struct t { char a; n b; };',
    8,
    4,
  ],
  ['pack', '#pragma pack(2)\nstruct t { char a; long b; };', 10, 2, { b: 2 }],
  ['pack reset', '#pragma pack(2)\n#pragma pack()\nstruct t { char a; long b; };', 16, 8],
  [
    'pack popped to a label',
    '#pragma pack(4)\n#pragma pack(push, k, 1)\n#pragma pack(push, 2)\n#pragma pack(pop, k)\nstruct t { char a; long b; };',
    12,
    4,
  ],
  ['_Pragma', '_Pragma("pack(push, 1)") struct t { char a; long b; }; _Pragma("pack(pop)")', 9, 1],
  ['a vector of three', 'typedef float v __attribute__((ext_vector_type(3))); struct t { char a; v b; };', 32, 16],
  ['mode', 'typedef int n __attribute__((__mode__(__word__))); struct t { char a; n b; };', 16, 8],
  [
    'sizeof',
    'struct s { int x[3]; }; struct t { char a[sizeof(struct s) + sizeof(unsigned short) + sizeof("a\\n")]; };',
    17,
    1,
  ],
  [
    'sizeof a member',
    'struct s { int x[3]; }; struct t { char a[sizeof(((struct s *)0)->x) / sizeof ((struct s *)0)->x[0]]; };',
    3,
    1,
  ],
  [
    'offsetof',
    'struct s { char c; union { int x[3]; }; }; struct t { char a[__builtin_offsetof(struct s, x[2])]; };',
    12,
    1,
  ],
  [
    'casts',
    'typedef unsigned char n; enum t { A = (n)-1, B = (signed char)200, C = (n)1 << 8, D };',
    4,
    4,
    { A: 255, B: -56, D: 257 },
  ],
  ['a name in parentheses', 'enum t { A = 5, B = (A) - 1, C = (A * 2) >> 1 };', 4, 4, { B: 4, C: 5 }],
  ['the top bit', 'enum t { A = 0x80000000, B = ~0u };', 4, 4, { A: 2 ** 31, B: 2 ** 32 - 1 }],
  ['both signs', 'enum t { A = -1, B = 0x80000000 };', 8, 8, { A: -1, B: 2 ** 31 }],
  [
    'an unsigned enumerator',
    'enum e { BIG = 0x80000000 }; enum t { A = BIG >> 31, B = BIG > -1 };',
    4,
    4,
    { A: 1, B: 0 },
  ],
  ['64 bits', 'enum t { A = 0xfffffffffffffffe, B };', 8, 8, { B: 2n ** 64n - 1n }],
  ['a packed enum', 'enum __attribute__((packed)) t { A = 256 };', 2, 2],
  ['a fixed type', 'enum t : unsigned char { A = 254, B };', 1, 1, { B: 255 }],
  ['an attribute on an enumerator', "enum t { A __attribute__((deprecated)) = 'a', B, };", 4, 4, { B: 98 }],
];

const IN_C: Example[] = [
  ['an empty struct', 'struct t {};', 0, 1],
  ['a tagged struct that is no member', 'struct t { struct s { long x; }; char a; };', 1, 1],
  ['_Alignas', 'struct t { char a; _Alignas(double) char b; _Alignas(0) char c; };', 16, 8, { b: 8, c: 9 }],
  ['_Atomic', 'struct s { char x[4]; }; struct t { char a; _Atomic(struct s) b; _Atomic long c; };', 16, 8, { b: 4 }],
  ['sizeof a variable', 'extern short v[5]; struct t { char a[sizeof v / sizeof *v]; __typeof__(v[0]) b; };', 8, 2],
  ['the old offsetof', 'struct s { long x, y; }; enum t { A = (unsigned long)&((struct s *)0)->y };', 4, 4, { A: 8 }],
  ['a bit-field of an enum', 'enum e { A }; struct t { enum e : 2; enum e b : 2; char c; };', 4, 4, { c: 1 }],
];

const IN_CPP: Example[] = [
  ['an empty class', 'struct t { static int a; typedef int b; using c = int; void d(); friend class e; };', 1, 1],
  ['members with initializers', 'struct t { int a = 1 ? 2 : 3, b{4}; char c = 0; long &d; };', 24, 8, { c: 8, d: 16 }],
  ['bodies', 'struct t { t() : a(1), b{2} {} int f() const { return a; } operator int() const; char a, b; };', 2, 1],
  ['a function by its typedef', 'typedef void f(); struct t { f a; char b; };', 1, 1],
  ['pointers to members', 'struct t { int t::*a; void (t::*b)(); };', 24, 8],
  ['alignas', 'struct alignas(16) t { char a; alignas(long) char b; };', 16, 16, { b: 8 }],
  ['an empty base', 'struct e {}; struct t : e { int a; };', 4, 4, { a: 0 }],
  ['an empty base that collides', 'struct e {}; struct t : e { e a; };', 2, 1, { a: 1 }],
  ['the tail of a POD', 'struct p { int x; char y; }; struct t : p { char a; };', 12, 4, { a: 8 }],
  ['the tail of another class', 'class p { int x; char y; }; struct t : p { char a; };', 8, 4, { a: 5 }],
  ['a constructor template', 'struct p { template <class T> p(T); int x; char y; }; struct t : p { char a; };', 8, 4],
  ['a virtual base', 'struct v { long x; }; struct t : virtual v { char a; };', 24, 8, { a: 8 }],
  [
    'constants',
    'namespace k { const int N = -2; struct s { static constexpr unsigned M{3}; }; } struct t { char a[k::s::M * -k::N]; };',
    6,
    1,
  ],
  [
    'scoped enums',
    'enum class e : short { X = 3 }; enum class t { A = static_cast<int>(e::X), B = int(e::X) + t::A };',
    4,
    4,
    { B: 6 },
  ],
  ['an opaque enum', 'enum class e : short; struct t { e a; };', 2, 2],
  [
    'a name that is hidden later',
    'struct s { long x; }; namespace k { struct u { s a; }; struct s {}; } struct t : k::u {};',
    8,
    8,
  ],
  [
    'a template',
    'template <class T, int N = 2> struct b { static const int M = N + 1; T x[M]; }; struct t { b<short> a; b<b<char>, sizeof(int)> c; };',
    22,
    2,
    { c: 6 },
  ],
  [
    'a specialization',
    'template <class> struct b { char x; }; typedef b<int> n; template <> struct b<int> { long x; }; struct t { n a; };',
    8,
    8,
  ],
  [
    'partial specializations',
    `template <class T> struct b { char x[1]; }; template <class T> struct b<T *> { char x[2]; };
     template <class T> struct b<const T *> { T x[4]; }; struct t { b<int> a; b<int *> c; b<const char *> d; };`,
    7,
    1,
    { c: 1, d: 3 },
  ],
  [
    'a base that names its heir',
    'template <class T> struct b { T *x; enum { N = sizeof(T *) }; }; struct t : b<t> { char a[N]; };',
    16,
    8,
  ],
];

export const EXAMPLES: [target: string, language: 'c' | 'c++', examples: Example[]][] = [
  [LINUX, 'c', [...IN_BOTH, ...IN_C]],
  [LINUX, 'c++', [...IN_BOTH, ...IN_CPP]],
  [
    'i386-linux-gnu',
    'c',
    [
      ['a double', 'struct t { char a; double b; long double c; };', 24, 4, { b: 4, c: 12 }],
      ['the two alignofs', 'enum t { A = _Alignof(double), B = __alignof__(double) };', 4, 4, { A: 4, B: 8 }],
    ],
  ],
  [
    'x86_64-pc-windows-msvc',
    'c',
    [
      ['bit-fields of two sizes', 'struct t { char a : 1; int b : 1; char c; };', 12, 4, { c: 8 }],
      ['a tagged struct that is a member', 'struct t { struct s { int x; }; char a; };', 8, 4, { a: 4 }],
      ['a typedef that is a member', 'typedef struct { int x; } s; struct t { s; char a; };', 8, 4, { a: 4 }],
      [
        '__declspec(align)',
        '__declspec(align(16)) struct s { char x; };\n#pragma pack(1)\nstruct t { char a; struct s b; };',
        32,
        16,
      ],
      ['an enum is an int', 'enum t { A = 0x80000000 };', 4, 4, { A: -(2 ** 31) }],
    ],
  ],
  [
    'x86_64-pc-windows-msvc',
    'c++',
    [
      ['two empty bases', 'struct e {}; struct f {}; struct t : e, f { int a; };', 8, 4, { a: 4 }],
      ['empty_bases', 'struct e {}; struct f {}; struct __declspec(empty_bases) t : e, f { int a; };', 4, 4, { a: 0 }],
    ],
  ],
  ['avr', 'c', [['small integers', 'struct t { char a; int b; long c; void *d; };', 9, 1, { c: 3 }]]],
];
