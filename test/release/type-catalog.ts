/**
 * Changes to a header, each with what `diff` must make of it. `«old|new»` marks what differs. `END` ends a function of the
 * library: it is `;` in the header, and a body in the source. Every name starts with `k`.
 */
export type Change = [title: string, header: string, expected: string];

const takes = 'int k_use(struct k *) END';
const reads = 'int k_use(const struct k *) END';
const gives = 'struct k *k_get(void) END';
const passes = 'int k_use(struct k) END';
const numbers = 'int k_use(enum k) END';

const FIELDS: Change[] = [
  ['a field inserted', `struct k { int a; «|int b;» int c; }; ${takes}`, 'error k'],
  ['two fields swapped', `struct k { int «a, b|b, a»; }; ${takes}`, 'error k'],
  ['two fields swapped inside a new wrapper', `struct k { «int a, b;|struct { int b, a; } in;» }; ${takes}`, 'error k'],
  ['a field widened', `struct k { «int|long» a; long b; }; ${takes}`, 'error k'],
  ['an integer made a float', `struct k { «int|float» a; }; ${takes}`, 'error k'],
  ['a field renamed and retyped', `struct k { «int a|float b»; }; ${takes}`, 'error k'],
  ['a field removed', `struct k { long a; int b; «int c;|» }; ${gives}`, 'error k'],
  ['a pointer to wider elements', `struct k { «int|long» *a; }; ${takes}`, 'error k'],
  ['one more level of pointer', `struct k { char «*|**»a; }; ${takes}`, 'error k'],
  [
    'a pointer to another struct',
    `struct k_a { int x; }; struct k_b { double y; }; struct k { struct «k_a|k_b» *p; }; ${takes}`,
    'error k',
  ],
  ['an array shortened', `struct k { char a[«8|7»]; long b; }; ${takes}`, 'error k'],
  ['an array lengthened', `struct k { char a[«8|16»]; long b; }; ${gives}`, 'error k'],
  ['the bounds of a matrix swapped', `struct k { int a«[2][3]|[3][2]»; }; ${takes}`, 'error k'],
  ['a bit-field widened', `struct k { unsigned a : «3|4»; }; ${takes}`, 'error k'],
  ['a bit-field inserted', `struct k { unsigned a : 1, «|b : 1,» c : 1; }; ${takes}`, 'error k'],
  ['packing', `struct «|__attribute__((packed))» k { char a; int b; }; ${gives}`, 'error k'],
  ['a struct made a union', `«struct|union» k { int a, b; }; int k_use(«struct|union» k *) END`, 'error k'],
  ['a flexible array moved', `struct k { int a; «|int b;» char rest[]; }; ${gives}`, 'error k'],
  ['a field of an unnamed struct moved', `struct k { struct { int «a, b|b, a»; } in; }; ${takes}`, 'error k'],
  ['an array of unnamed structs changed', `struct k { struct { int «a, b|b, a»; } in[2]; }; ${takes}`, 'error k'],
  ['a typedef widened', `typedef «int|long» k_id; struct k { k_id a; long b; }; ${takes}`, 'error k'],
  ['a struct without a tag', 'typedef struct { int «a, b|b, a»; } k; int k_use(k *) END', 'error k'],
  ['a field that lost its sign', `struct k { «|unsigned» int a; }; ${takes}`, 'warning k'],
  ['a field retired', `struct k { «int a;|char reserved[4];» int b; }; ${takes}`, 'warning k'],
  ['a member of a union dropped', `struct k { union { long a; «double b;|» }; }; ${takes}`, 'warning k'],
  ['a field renamed', `struct k { int «a|b»; }; ${takes}`, ''],
  ['const and volatile', `struct k { «char *a; int|const char *a; volatile int» b; }; ${takes}`, ''],
  ['long made long long', `struct k { «long|long long» a; }; ${takes}`, ''],
  ['an int made an enum', `enum k_e { k_A }; struct k { «int|enum k_e» a; }; ${takes}`, ''],
  ['a flag made a bool', `struct k { «char|_Bool» a; }; ${takes}`, ''],
  ['a void pointer given a type', `struct k_own; struct k { «void|struct k_own» *a; }; ${takes}`, ''],
  ['a cookie made an integer', `struct k { «void *|unsigned long »a; }; ${takes}`, ''],
  ['an opaque struct renamed', `struct «k_a|k_b»; struct k { struct «k_a|k_b» *p; }; ${takes}`, ''],
  ['fields gathered in a struct', `«|struct k_p { int x, y; };» struct k { «int x, y;|struct k_p at;» }; ${takes}`, ''],
  ['an array made a struct', `«|struct k_p { void *x, *y; };» struct k { «void *q[2];|struct k_p q;» }; ${takes}`, ''],
  ['a struct made an array', `struct k_p { int x, y; }; struct k { «struct k_p q;|int q[2];» }; ${takes}`, ''],
  ['a field wrapped in a union', `struct k { «int a;|union { int a; float f; } u;» }; ${takes}`, ''],
  ['a one-element tail made flexible', `struct k { long a; char b; char rest[«1|»]; }; ${gives}`, ''],
  ['reserved room put to use', `struct k { «|long b;» long reserved[«3|2»]; long c; }; ${takes}`, 'note k'],
  ['reserved bits put to use', `struct k { unsigned a : 1, «|b : 1,» spare : «31|30»; }; ${takes}`, 'note k'],
  ['padding put to use', `struct k { char a; «|char b;» int c; }; ${takes}`, 'note k'],
  ['tail padding put to use', `struct k { long a; int b; «|int c;» }; ${takes}`, 'note k'],
  ['a member added to a union', `struct k { union { long a; «|int b;» } u; }; ${takes}`, 'note k'],
];

const grows = 'struct k { long a; «|long b;» };';

const GROWTH: Change[] = [
  ['taken, and never made', `${grows} ${reads}`, 'error k'],
  ['returned by value', `${grows} struct k k_get(void) END`, 'error k'],
  ['initialized in place', `${grows} ${gives} void k_init(struct k *) END void k_free(struct k *) END`, 'error k'],
  ['filled in and returned', `${grows} struct k *k_fill(struct k *) END`, 'error k'],
  ['filled in, and handed out as const', `${grows} const ${gives} ${takes}`, 'error k'],
  ['handed out as an array', `${grows} const struct k *k_items(int *) END`, 'error k'],
  ['held in an array', `${grows} struct k_all { struct k each[2]; }; struct k_all *k_get(void) END`, 'error k'],
  ['held before another field', `${grows} struct k_o { struct k in; long z; }; struct k_o *k_get(void) END`, 'error k'],
  [
    'held last by what callers allocate',
    `${grows} struct k_o { long z; struct k in; }; int k_use(struct k_o *) END`,
    'error k',
  ],
  ['pointed to by an input', `${grows} struct k_o { struct k *in; }; int k_use(const struct k_o *) END`, 'error k'],
  [
    'taken by a table that the library fills',
    `${grows} struct k_o { int (*f)(struct k *); }; struct k_o *k_get(void) END`,
    'error k',
  ],
  ['passed along with its callback', `${grows} int k_send(struct k *, void (*)(struct k *)) END`, 'error k'],
  ['a union that callers allocate', 'union k { int a; «|long b;» }; int k_use(union k *) END', 'error k'],
  ['a longer array at the end', `struct k { char a[«8|16»]; }; ${takes}`, 'error k'],
  ['a size first, but passed by value', `struct k { long size; «|long b;» }; ${passes}`, 'error k'],
  ['a size first', `struct k { long struct_size; «|long b;» }; ${takes}`, 'warning k'],
  ['a version first', `struct k { int iVersion; «|long b;» }; ${takes}`, 'warning k'],
  ['handed out and taken', `${grows} ${gives} ${reads}`, 'warning k'],
  [
    'pointed to by what the library may fill',
    `${grows} struct k_o { struct k *in; }; int k_use(struct k_o *) END`,
    'warning k',
  ],
  ['with less reserved room', `struct k { long a, reserved[«2|1»]; }; ${takes}`, 'warning k'],
  ['only handed out', `${grows} ${gives}`, 'note k'],
  ['handed out through a parameter', `${grows} int k_open(struct k **) END void k_close(struct k *) END`, 'note k'],
  ['made and freed', `${grows} ${gives} ${takes} void k_free(struct k *) END`, 'note k'],
  ['only shown to a callback', `${grows} int k_each(void (*)(const struct k *)) END`, 'note k'],
  [
    'shown to a table that callers fill',
    `${grows} struct k_o { int (*f)(struct k *); }; int k_use(const struct k_o *) END`,
    'note k',
  ],
  [
    'held last by what the library makes',
    `${grows} struct k_o { long z; struct k in; }; struct k_o *k_get(void) END`,
    'note k',
  ],
  ['a linked list', 'struct k { struct k *next; «|long b;» }; struct k *k_list(int *) END', 'note k'],
];

const CALLS: Change[] = [
  [
    'a double wrapped in a union, by value',
    `struct k { «double a;|union { double a; long b; };» }; ${passes}`,
    'error k',
  ],
  ['padding put to use, by value', `struct k { float a; «|int b;» double c; }; ${passes}`, 'error k'],
  [
    'an integer wrapped in a union, by value',
    `struct k { «long a;|union { long a; double b; };» }; ${passes}`,
    'note k',
  ],
  [
    "a field's callback gained a parameter",
    `typedef int (*k_on)(«|void *,» int); struct k { k_on a, b[2]; }; ${takes}`,
    'error k_on',
  ],
  ['a typedef of the function itself', `typedef «int|double» k_on(int); struct k { k_on *a; }; ${takes}`, 'error k_on'],
  ['a callback without a typedef', `struct k { int (*a)(«int|double»); }; ${takes}`, 'error k'],
  [
    "a callback's struct",
    `struct k { int «a, b|b, a»; }; typedef void (*k_on)(struct k *); int k_use(k_on) END`,
    'error k',
  ],
  ['a callback that gained const', `typedef int (*k_on)(«|const» char *); struct k { k_on a; }; ${takes}`, ''],
];

const ENUMS: Change[] = [
  ['an enumerator inserted', `enum k { k_A, «|k_B,» k_C }; ${numbers}`, 'error k'],
  ['two enumerators swapped', `enum k { «k_A, k_B|k_B, k_A» }; ${numbers}`, 'error k'],
  ['the last enumerator dropped', `enum k { k_A, «k_B|» }; ${numbers}`, 'error k'],
  [
    'an enum packed',
    `enum «|__attribute__((packed))» k { k_A }; struct k_o { enum k a; char b; }; int k_use(struct k_o *) END`,
    'error k',
  ],
  ['a maximum in the middle', `enum k { k_MIN, «|k_MEAN,» k_MAX, k_SUM «|= 9» }; ${numbers}`, 'error k'],
  ['a flag moved to another bit', `enum k { k_A = 1, k_B = «2|4» }; ${numbers}`, 'error k'],
  ['a last enumerator that is no count', `enum k { k_NULL, «|k_TEXT,» k_NUMBER_LIST }; ${numbers}`, 'error k'],
  ['an option that sets a maximum', `enum k { k_A = 10, k_MAX_SIZE = «20|25», k_B = 30 }; ${numbers}`, 'error k'],
  ['an end that may be a count', `enum k { k_SET, «|k_DATA,» k_END }; ${numbers}`, 'warning k'],
  ['an experimental enumerator dropped', `enum k { k_A, «k_experimental1|» }; ${numbers}`, 'warning k'],
  ['a mask of any name', `enum k { k_A = 1, k_B = 2, «|k_C = 4,» k_KNOWN = «3|7» }; ${numbers}`, 'note k'],
  ['an enumerator appended', `enum k { k_A, «|k_B» }; ${numbers}`, 'note k'],
  ['an enumerator before the count', `enum k { k_A, «|k_B,» k_COUNT, k_FORCE_INT = 0x7fffffff }; ${numbers}`, 'note k'],
  ['an alias of the last', `enum k { k_A, «|k_B,» k_LAST = «k_A|k_B» }; ${numbers}`, 'note k'],
  ['a mask of all', `enum k { k_A = 1, k_B = 2, «|k_C = 4,» k_ALL = «3|7» }; ${numbers}`, 'note k'],
  ['a reserved value put to use', `enum k { k_A, «k_RESERVED|k_B», k_C }; ${numbers}`, 'note k'],
  ['an enumerator renamed', `enum k { k_A, «k_B|k_C» }; ${numbers}`, ''],
  ['enumerators in another order', `enum k { «k_A = 1, k_B = 2|k_B = 2, k_A = 1» }; ${numbers}`, ''],
];

const api = (declarations: string): string => `extern "C" { ${declarations} }`;
const made = api('k *k_get() END');
const taken = api('int k_use(k *) END');
const byValue = api('int k_use(k) END');

export const C_CHANGES = [...FIELDS, ...GROWTH, ...CALLS, ...ENUMS];

export const CPP_CHANGES: Change[] = [
  ['a base added', `struct k_b { int x; }; struct k «|: k_b» { int a; }; ${made}`, 'error k'],
  [
    'two bases swapped',
    `struct k_a { int x; }; struct k_b { int y; }; struct k : «k_a, k_b|k_b, k_a» {}; ${made}`,
    'error k',
  ],
  ['a base made virtual', `struct k_b { int x; }; struct k : «|virtual» k_b { int a; }; ${made}`, 'error k'],
  ['a base that grew', `struct k_b { int x; «|int y;» }; struct k : k_b { int a; }; ${made}`, 'error k_b'],
  [
    'a base that filled its tail',
    `struct k_b { k_b() {} long w; int x; «|int y;» }; struct k : k_b { int a; }; ${made}`,
    'error k_b',
  ],
  ['the first virtual function', `struct k { «|virtual void f() {}» int a; }; ${made}`, 'error k'],
  ['a virtual function inserted', `struct k { «|virtual void e() = 0;» virtual void f() = 0; }; ${made}`, 'error k'],
  ['a virtual function removed', `struct k { virtual void e() = 0; «virtual void f() = 0;|» }; ${made}`, 'error k'],
  [
    'overloads swapped',
    `struct k { virtual void f(«int|long») = 0; virtual void f(«long|int») = 0; }; ${made}`,
    'error k',
  ],
  ['a virtual function retyped', `struct k { virtual void f(«int|double») = 0; }; ${made}`, 'error k'],
  ["a virtual function's result", `struct k { virtual «int|double» f() = 0; }; ${made}`, 'error k'],
  ['a destructor made virtual', `struct k { «|virtual» ~k() {} virtual void f() = 0; }; ${made}`, 'error k'],
  [
    'a virtual function appended to a base',
    `struct k_b { virtual void e() {} «|virtual void g() {}» }; struct k : k_b { virtual void f() {} }; ${made}`,
    'error k_b',
  ],
  [
    'a virtual function appended to a listener',
    `struct k { virtual void e() = 0; «|virtual void f() {}» }; ${taken}`,
    'error k',
  ],
  [
    "a second base's function overridden",
    `struct k_a { virtual void d() {} }; struct k_b { virtual void e() {} }; struct k : k_a, k_b { «|void e() {}» virtual void f() {} }; ${made}`,
    'error k',
  ],
  [
    'the options of a pure virtual function',
    `struct k_o { int a; «|int b;» }; struct k { virtual void f(const k_o &) = 0; }; ${made}`,
    'error k_o',
  ],
  ['a destructor added', `struct k { long a; «|~k() {}» }; ${byValue}`, 'error k'],
  [
    'a copy constructor added to a member',
    `struct k_m { long a; «|k_m(const k_m &) {}» }; struct k { k_m m; }; ${byValue}`,
    'error k_m',
  ],
  ['a private field of what callers construct', `class k { int a; «|int b;» public: k() {} }; ${made}`, 'error k'],
  [
    'a private field that inline code reads',
    `class k { int «a, b|b, a»; public: int get() { return a; } }; ${made}`,
    'error k',
  ],
  ['a wider enum', `enum class k : «char|int» { A }; ${byValue}`, 'error k'],
  [
    "a template's argument",
    `template <class T> struct k_box { T t; }; struct k { k_box<«int|float»> a; }; ${taken}`,
    'error k',
  ],
  [
    "a template's own fields",
    `template <class T> struct k_box { T «s, t|t, s»; }; struct k { k_box<int> a; }; ${taken}`,
    'error k_box<int>',
  ],
  ['private fields that no inline code names', `class k { int «a, b|b, a»; }; ${taken}`, 'warning k'],
  [
    'a virtual function appended to what the library makes',
    `struct k { virtual void e() = 0; «|virtual void f() = 0;» }; ${made}`,
    'note k',
  ],
  [
    'a virtual function appended to a final class',
    `struct k final { virtual void e() {} «|virtual void f() {}» }; ${taken}`,
    'note k',
  ],
  ['a private field of what callers cannot construct', `class k { k() {} int a; «|int b;» }; ${taken}`, 'note k'],
  ['an empty base', `struct k_b {}; struct k «|: k_b» { int a; }; ${taken}`, ''],
  ['a field moved into a base', `«|struct k_b { int a; };» struct k «|: k_b» { «int a;|» int b; }; ${taken}`, ''],
  [
    'a virtual function moved into a base',
    `«|struct k_b { virtual void e() {} };» struct k «|: k_b» { «virtual void e() {}|» virtual void f() {} }; ${taken}`,
    '',
  ],
  [
    'an override added',
    `struct k_b { virtual void e() {} }; struct k : k_b { «|void e() {}» virtual void f() {} }; ${taken}`,
    '',
  ],
  [
    'an override dropped',
    `struct k_b { virtual void e() {} }; struct k : k_b { «void e() {}|» virtual void f() {} }; ${taken}`,
    '',
  ],
  ['a pure virtual function renamed', `struct k { virtual void «e|g»() = 0; }; ${taken}`, ''],
  ['a virtual function made const', `struct k { virtual void e() «|const» = 0; }; ${taken}`, ''],
  [
    'a reserved slot put to use',
    `struct k { virtual «void reserved1()|int e(int)» = 0; virtual void f() = 0; }; ${made}`,
    '',
  ],
  ['methods and static members', `struct k { int a; «|static int b; void f() {} k() {}» }; ${byValue}`, ''],
  ['a defaulted destructor', `struct k { long a; «|~k() = default;» }; ${byValue}`, ''],
  ['a destructor for what goes by pointer', `struct k { long a; «|~k() {}» }; ${taken}`, ''],
  ['a destructor for a large result', `struct k { long a[9]; «|~k() {}» }; ${api('k k_get() END')}`, ''],
  ['a struct made a class', `«struct|class» k { public: int a; }; ${taken}`, ''],
  ['a reference made a pointer', `struct k { int «&|*»a; }; ${taken}`, ''],
  ['a private class renamed', `class «k_a|k_b»; struct k { «k_a|k_b» *d; }; ${taken}`, ''],
];

export function sidesOf(header: string): [old: string, next: string] {
  const side = (choice: string): string => header.replace(/«(.*?)\|(.*?)»/gs, choice);
  return [side('$1'), side('$2')];
}
