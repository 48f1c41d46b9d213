import { describe, expect, test } from 'vitest';
import { scene } from './scene.js';

const LAYERS = {
  'main.c': 'int hi(void); int main(void) { return hi(); }',
  'hi.c': 'int lo(void); int hi(void) { return lo(); }',
  'lo.c': 'int lo(void) { return 0; }',
};
const ARCHIVES = 'cc -fPIC -c *.c; ar rcs libhi.a hi.o; ar rcs liblo.a lo.o';

describe('order', () => {
  test('an archive before its user fails with GNU ld and gold, and only warns with lld', () => {
    const { replay, advice } = scene(LAYERS, ARCHIVES);
    expect(replay('cc main.o -L. -llo -lhi')).toEqual(['error link-order lo']);
    expect(replay('cc -fuse-ld=gold main.o -L. -llo -lhi')).toEqual(['error link-order lo']);
    expect(replay('cc -fuse-ld=lld main.o -L. -llo -lhi')).toEqual(['warning link-order lo']);
    expect(replay('cc main.o -L. -Wl,-u,lo -llo -lhi')).toEqual([]);
    expect(advice('cc -L. -llo -lhi main.o -o app')).toContain('Link with: cc -L. main.o -lhi -llo -o app');
  });

  test('a cycle is named, and the corrected line links', () => {
    const { linkReport, succeeds } = scene(
      {
        ...LAYERS,
        'lo.c': 'int back(void); int lo(void) { return back(); }',
        'back.c': 'int back(void) { return 0; }',
      },
      `${ARCHIVES}; ar rcs libhi.a back.o`,
    );
    const [{ name, details, help }] = linkReport('cc main.o -L. -lhi -llo').findings;
    expect(name).toBe('back');
    expect(details).toContain(
      'These libraries need one another: libhi.a(hi.o) needs lo from liblo.a(lo.o); liblo.a(lo.o) needs back from libhi.a(back.o).',
    );
    expect(help).toBe('Link with: cc main.o -L. -Wl,--start-group -lhi -llo -Wl,--end-group');
    expect(succeeds(help.replace('Link with: ', ''))).toBe(true);
  });

  test('a library is repeated where moving it would turn it into the shared one', () => {
    const { linkReport, run } = scene(LAYERS, `${ARCHIVES}; cc -shared lo.o -o liblo.so`);
    const [{ help }] = linkReport('cc main.o -L. -Wl,-Bstatic -llo -Wl,-Bdynamic -lhi').findings;
    expect(run(`${help.replace('Link with: ', '')}; readelf -d a.out`)).not.toContain('liblo.so');
  });

  test('--as-needed drops a shared library that comes before its user', () => {
    const { replay } = scene(LAYERS, 'cc -fPIC -c *.c; cc -shared lo.o -o liblo.so');
    expect(replay('cc -Wl,--as-needed -L. -llo main.o hi.o')).toEqual(['error link-order lo']);
    expect(replay('cc -Wl,--no-as-needed -L. -llo main.o hi.o')).toEqual([]);
    expect(replay('cc -L. -llo main.o hi.o')).toEqual(['error link-order lo']);
    expect(replay('clang -L. -llo main.o hi.o')).toEqual([]);
  });
});

describe('unresolved references', () => {
  test('names the system library, or the one in a -L folder, that has the name', () => {
    const { replay, advice } = scene(
      { ...LAYERS, 'wave.c': 'double cos(double), sin(double); double wave(double x) { return cos(x) + sin(x); }' },
      ARCHIVES,
    );
    const line = 'cc main.o wave.o -L. -lhi';
    expect(replay(line)).toEqual(['error unresolved-reference cos', 'error unresolved-reference lo']);
    expect(advice(line)).toMatch(/-lm is missing: libm defines 2 names[^]*-llo is missing: liblo.a defines lo/);
  });

  test('a missing library is proposed where it links, with all that it needs in turn', () => {
    const { linkReport, advice, succeeds } = scene(LAYERS, ARCHIVES);
    expect(advice('cc main.o -L.')).toContain('Add -lhi -llo at the end of the line.');
    const helps = ['cc main.o -L. -llo', 'cc -L. -lhi main.o'].map((line) => linkReport(line).findings[0].help);
    expect(helps).toEqual(['Link with: cc main.o -L. -lhi -llo', 'Link with: cc -L. main.o -lhi -llo']);
    for (const help of helps) expect(succeeds(help.replace('Link with: ', ''))).toBe(true);
  });

  test("a missing archive's vtables and typeinfo are part of its one finding", () => {
    const shape = 'struct Shape { virtual ~Shape(); };';
    const { replay } = scene(
      {
        'shape.cc': `${shape} Shape::~Shape() {}`,
        'main.cc': `${shape} struct Dot : Shape {}; int main() { Dot dot; }`,
      },
      'c++ -c *.cc; ar rcs libshape.a shape.o',
    );
    expect(replay('c++ main.o -L.')).toHaveLength(1);
  });

  test('gives the cause: static, hidden, misspelt, C++ linkage, another signature', () => {
    const { advice } = scene(
      {
        'main.cc': `extern "C" int k_quiet(), k_shy(), k_recieve(); int k_plain(), k_put(long);
          int main() { return k_quiet() + k_shy() + k_recieve() + k_plain() + k_put(1); }`,
        'k.c':
          'static int k_quiet(void) { return 0; } int k_receive(void) { return k_quiet(); } int k_plain(void) { return 0; }',
        'put.cc': 'int k_put(int) { return 0; }',
        'shy.c': '__attribute__((visibility("hidden"))) int k_shy(void) { return 0; }',
      },
      'cc -c k.c *.cc; ar rcs libk.a k.o put.o; cc -shared -fPIC shy.c -o libshy.so',
    );
    const text = advice('c++ main.o libk.a libshy.so');
    expect(text).toContain('It is static in libk.a(k.o).');
    expect(text).toContain('libshy.so defines it as a local symbol');
    expect(text).toContain('libk.a(k.o) defines k_receive.');
    expect(text).toContain('Its user declares it with C++ linkage, but libk.a(k.o) defines it with C linkage.');
    expect(text).toContain('libk.a(put.o) defines k_put(int).');
  });

  test('a program needs main, and a shared library may leave names to the loader', () => {
    const { replay } = scene(LAYERS, 'cc -fPIC -c *.c');
    expect(replay('cc lo.o')).toEqual(['error unresolved-reference main']);
    expect(replay('cc -shared hi.o')).toEqual(['warning unresolved-reference lo']);
    expect(replay('cc -shared hi.o -Wl,-z,defs')).toEqual(['error unresolved-reference lo']);
    expect(replay('cc main.o -Wl,--unresolved-symbols=ignore-all -no-pie')).toEqual([]);
    expect(replay('cc -r main.o -o all.o')).toEqual([]);
  });

  test("follows a shared library's own needs as GNU ld and lld do", () => {
    const { replay, advice } = scene(
      { ...LAYERS, 'both.c': 'int hi(void), lo(void); int main(void) { return hi() + lo(); }' },
      `cc -fPIC -c *.c; mkdir deps; cc -shared lo.o -o deps/liblo.so
       cc -shared hi.o -Ldeps -llo -o libhi.so; cc -shared hi.o -o libbare.so`,
    );
    expect(replay('cc main.o -L. -lbare')).toEqual(['error unresolved-reference lo']);
    expect(replay('cc main.o -L. -lbare -Wl,--allow-shlib-undefined')).toEqual([]);
    expect(replay('cc main.o -L. -lhi')).toEqual(['error unresolved-reference lo']);
    expect(replay('cc main.o -L. -lhi -fuse-ld=lld')).toEqual(['warning unresolved-reference lo']);
    expect(replay('cc main.o -L. -lhi -Wl,-rpath-link,deps')).toEqual([]);
    expect(replay('cc both.o -L. -lhi -Wl,-rpath-link,deps')).toEqual(['error unresolved-reference lo']);
    expect(advice('cc both.o -L. -lhi -Wl,-rpath-link,deps')).toContain('libhi.so loads it at run time');
  });

  test('a new link cannot use a name that is kept only as an old version', () => {
    const { replay, advice } = scene(
      { ...LAYERS, 'old.c': 'int old(void) { return 0; } __asm__(".symver old,hi@V1");', 'k.map': 'V1 { hi; };' },
      'cc -c main.c; cc -shared -fPIC old.c -Wl,--version-script=k.map -o libk.so',
    );
    expect(replay('cc main.o libk.so')).toEqual(['error unresolved-reference hi']);
    expect(advice('cc main.o libk.so')).toContain('keeps it only as hi@V1');
  });

  test('--gc-sections excuses a reference just if it removes the code that makes it', () => {
    const { replay } = scene(
      { ...LAYERS, 'hi.c': 'int lo(void); int hi(void) { return 0; } int spare(void) { return lo(); }' },
      'cc -c main.c hi.c; cc -ffunction-sections -c hi.c -o split.o',
    );
    expect(replay('cc main.o split.o')).toEqual(['error unresolved-reference lo']);
    expect(replay('cc main.o split.o -Wl,--gc-sections')).toEqual(['note unresolved-reference lo']);
    expect(replay('cc main.o split.o -Wl,--gc-sections -rdynamic')).toEqual(['error unresolved-reference lo']);
    expect(replay('cc main.o hi.o -Wl,--gc-sections')).toEqual(['error unresolved-reference lo']);
  });

  test('the linker, --wrap, --defsym and scripts define names too', () => {
    const { replay } = scene(
      {
        ...LAYERS,
        'wrap.c': 'int __real_lo(void); int __wrap_lo(void) { return __real_lo(); }',
        'marks.c': `extern char _end[], __start_hooks[]; __attribute__((section("hooks"))) int hook = 1;
          __asm__(".globl only_listed"); int main(void) { return _end < __start_hooks; }`,
        'extra.ld': '/* lo is main */ PROVIDE(lo = main);',
      },
      ARCHIVES,
    );
    expect(replay('cc marks.o')).toEqual([]);
    expect(replay('cc main.o hi.o wrap.o liblo.a -Wl,--wrap=lo')).toEqual([]);
    expect(replay('cc main.o hi.o liblo.a -Wl,--wrap=lo')).toEqual(['error unresolved-reference __wrap_lo']);
    expect(replay('cc main.o -Wl,--defsym=hi=lo liblo.a')).toEqual([]);
    expect(replay('cc main.o hi.o extra.ld')).toEqual([]);
  });

  test("knows each driver's implicit libraries", () => {
    const { replay } = scene(
      {
        'main.cc': '#include <iostream>\n#include <thread>\nint main() { std::thread([] { std::cout << 1; }).join(); }',
        'checked.c': 'int main(int count, char **words) { return words[count][0]; }',
      },
      'c++ -c main.cc; cc -fsanitize=address --coverage -c checked.c',
    );
    for (const flags of ['', '-static', '-static-pie', '-static-libstdc++ -static-libgcc', '-no-pie -fuse-ld=lld']) {
      expect(replay(`c++ main.o ${flags}`)).toEqual([]);
    }
    expect(replay('cc main.o')).toHaveLength(1);
    expect(replay('cc checked.o -fsanitize=address --coverage')).toEqual([]);
    expect(replay('cc checked.o')).toHaveLength(2);
  });

  test("Debian's static libxml2 lacks just -lstdc++, and then pulls the members that GNU ld pulls", () => {
    const { run, replay, advice, linkReport } = scene(
      { 'main.c': 'void *xmlReadFile(char *, char *, int); int main(void) { return !xmlReadFile("a", 0, 0); }' },
      'cc -c main.c',
    );
    const line = `cc -static main.o ${run('pkg-config --static --libs libxml-2.0').trim()}`;
    expect(replay(line)).toHaveLength(1);
    expect(advice(line)).toMatch(/^-lstdc\+\+ is missing/);

    const traced = [...run(`${line} -lstdc++ -Wl,-t,-t`).matchAll(/^\(.*\/(.*)\)(.*)$/gm)];
    const { findings, listings } = linkReport(`${line} -lstdc++`, '--members');
    expect(findings).toEqual([]);
    expect(listings[0].rows.map(([archive, member]) => `${archive} ${member}`).sort()).toEqual(
      traced.map(([, archive, member]) => `${archive} ${member}`).sort(),
    );
  });
});

describe('definitions', () => {
  const TWICE = { ...LAYERS, 'again.c': 'int lo(void) { return 1; }' };

  test('two strong definitions fail unless a flag allows them', () => {
    const { replay } = scene(TWICE, ARCHIVES);
    expect(replay('cc main.o hi.o lo.o again.o')).toEqual(['error duplicate-definition lo']);
    expect(replay('cc main.o hi.o lo.o again.o -Wl,-z,muldefs')).toEqual(['warning duplicate-definition lo']);
    expect(replay('cc main.o hi.o again.o liblo.a')).toEqual(['warning symbol-collision lo']);
  });

  test('warns where only lld would pull a second definition', () => {
    const { replay } = scene(TWICE, ARCHIVES);
    expect(replay('cc main.o liblo.a hi.o again.o')).toContain('warning duplicate-definition lo');
    expect(replay('cc main.o liblo.a hi.o again.o -fuse-ld=lld')).toEqual(['error duplicate-definition lo']);
  });

  test('an archive with no index stops GNU ld', () => {
    const { replay } = scene(LAYERS, 'cc -c *.c; ar rcS libk.a hi.o lo.o');
    expect(replay('cc main.o libk.a')).toEqual(['error archive-index libk.a']);
  });

  test('a member that only registers itself is reported until the archive is linked whole', () => {
    const { replay, run } = scene(
      {
        'main.c': 'int count; int main(void) { return count != 1; }',
        'plug.c': 'extern int count; __attribute__((constructor)) static void enrol(void) { count++; }',
      },
      'cc -c *.c; ar rcs libplug.a plug.o',
    );
    expect(replay('cc main.o libplug.a')).toEqual(['warning dropped-initializer plug.o']);
    expect(replay('cc main.o -Wl,--whole-archive libplug.a -Wl,--no-whole-archive')).toEqual([]);
    run('./a.out');
  });
});

test('position-dependent code is refused just where the linker refuses it', () => {
  const { replay } = scene(
    { 'k.c': 'int level; int *where(void) { return &level; }', 'main.c': 'int main(void) { return 0; }' },
    'cc -c main.c; for mode in no-pic PIE PIC; do cc -f$mode -c k.c -o $mode.o; done; ar rcs libk.a no-pic.o',
  );
  expect(replay('cc -shared no-pic.o')).toEqual(['error not-pic no-pic.o']);
  expect(replay('cc -shared PIE.o')).toEqual(['error not-pic PIE.o']);
  expect(replay('cc -shared PIE.o -Wl,-Bsymbolic')).toEqual([]);
  expect(replay('cc -shared PIC.o libk.a')).toEqual([]);
  expect(replay('cc main.o no-pic.o')).toEqual(['error not-pic no-pic.o']);
  expect(replay('cc main.o no-pic.o -no-pie')).toEqual([]);
  expect(replay('cc main.o PIE.o')).toEqual([]);
});
