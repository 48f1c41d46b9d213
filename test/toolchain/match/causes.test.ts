/** Each fault is built with a real compiler, and where a linker is at hand, shown to break a user's program. */
import { describe, expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

const MSVC = 'clang++ --target=x86_64-pc-windows-msvc -std=c++17';
const API = '__attribute__((visibility("default")))';

function library(header: string[], source: string[], use = '') {
  const space = workspace({ 'k.hpp': header, 'k.cc': source, 'main.cc': ['#include "k.hpp"', use || 'int main() {}'] });
  const about = (rule: string, ...args: string[]) =>
    space.report('check', 'k.hpp', ...args).findings.find((finding) => finding.rule === rule);
  return { ...space, about, links: (binary: string) => space.succeeds(`c++ main.cc ${binary}`) };
}

describe('under the Itanium ABI', () => {
  test('a definition that drifted shows both signatures and what differs', () => {
    const k = library(
      ['#include <string>', 'namespace k { struct Job { int put(const std::string &, long) const; }; }'],
      [
        '#include <string>',
        'namespace k { struct Job { int put(std::string &, long); };',
        'int Job::put(std::string &, long) { return 0; } }',
      ],
      'int main() { return k::Job().put("", 0); }',
    );
    k.run('c++ -c k.cc');
    expect(k.links('k.o')).toBe(false);
    expect(k.findings('check', 'k.hpp', 'k.o')).toEqual(['error signature-mismatch k::Job::put']);
    expect(k.about('signature-mismatch', 'k.o')).toMatchObject({
      signature: 'k::Job::put(const std::string &, long) const',
      message:
        'k::Job::put(const std::string &, long) const is declared, but k.o defines k::Job::put(std::string &, long)',
      details: [
        'Parameter 1 is const std::string & in the declaration and std::string & in the definition.',
        'Only the declaration is const.',
      ],
    });
  });

  test.each([
    [0, 1],
    [1, 0],
  ])('a library built with string ABI %i fails users of ABI %i, through return types too', (built, used) => {
    const k = library(
      [
        '#include <string>',
        'int load(const std::string &); std::string name(); extern std::string title; int plain(int);',
      ],
      [
        '#include "k.hpp"',
        'int load(const std::string &) { return 0; } std::string name() { return "k"; }',
        'std::string title; int plain(int) { return 0; }',
      ],
      'int main() { return name().size(); }',
    );
    const flag = (value: number) => `-D_GLIBCXX_USE_CXX11_ABI=${value}`;
    const errors = (value: number) =>
      k.findings('check', 'k.hpp', 'k.o', flag(value)).filter((each) => each.startsWith('error'));
    k.run(`c++ ${flag(built)} -c k.cc`);
    expect(k.links(`k.o ${flag(used)}`)).toBe(false);
    expect(errors(used).sort()).toEqual(['load', 'name', 'title'].map((name) => `error signature-mismatch ${name}`));
    expect(errors(built)).toEqual([]);
  });

  test('a definition that is static, const or in an anonymous namespace is not exported', () => {
    const k = library(
      ['namespace k { int a(int); int b(int); extern const int c; int d(); }'],
      [
        'namespace k { static int a(int) { return 0; } namespace { int b(int) { return 0; } } const int c = 1;',
        'int d() { return a(1) + b(2) + *&c; } }',
      ],
    );
    k.run('c++ -c k.cc');
    expect(k.findings('check', 'k.hpp', 'k.o')).toEqual(['a', 'b', 'c'].map((name) => `error not-exported k::${name}`));
  });

  test('hidden private members matter only if inline code uses them', () => {
    const k = library(
      [
        `class Job { public: ${API} Job(); void stop(); int size() { return count(); }`,
        'private: int count(); void tidy(); };',
      ],
      ['#include "k.hpp"', 'Job::Job() {} void Job::stop() {} int Job::count() { return 0; } void Job::tidy() {}'],
    );
    k.run('c++ -shared -fPIC -fvisibility=hidden k.cc -o libk.so; strip libk.so -o libstripped.so');
    expect(k.findings('check', 'k.hpp', 'libk.so')).toEqual([
      'error not-exported Job::stop',
      'error not-exported Job::count',
    ]);
    expect(k.findings('check', 'k.hpp', 'libstripped.so')).toEqual([
      'error missing-definition Job::stop',
      'error missing-definition Job::count',
    ]);
  });

  test('a missing key function takes the vtable with it', () => {
    const k = library(
      ['struct Base { virtual void start() {} };', 'struct Job : Base { void start(); virtual void stop(); };'],
      ['#include "k.hpp"', 'void Job::stop() {}'],
      'int main() { Job job; }',
    );
    k.run('c++ -c k.cc');
    expect(k.links('k.o')).toBe(false);
    expect(k.findings('check', 'k.hpp', 'k.o')).toEqual(['error missing-definition Job::start']);
    expect(k.about('missing-definition', 'k.o').details[0]).toContain('undefined reference to vtable for Job');
  });

  test('typeinfo that a version script leaves out is reported on the class', () => {
    const k = library(
      ['struct Sink { Sink(); virtual ~Sink(); };'],
      ['#include "k.hpp"', 'Sink::Sink() {} Sink::~Sink() {}'],
      'struct Mine : Sink {}; int main() { Mine mine; }',
    );
    k.write('k.map', '{ global: _ZN4Sink*; _ZTV*; local: *; };');
    k.run('c++ -shared -fPIC k.cc -Wl,--version-script=k.map -o libk.so');
    expect(k.links('libk.so')).toBe(false);
    expect(k.findings('check', 'k.hpp', 'libk.so')).toEqual(['error not-exported Sink']);
  });

  test('a library without RTTI gets a warning for each polymorphic class', () => {
    const k = library(
      ['struct Sink { virtual void flush(); }; struct Plain { void flush(); };'],
      ['#include "k.hpp"', 'void Sink::flush() {} void Plain::flush() {}'],
    );
    k.run('c++ -c -fno-rtti k.cc');
    expect(k.findings('check', 'k.hpp', 'k.o')).toEqual(['warning missing-definition Sink']);
  });

  test('kinds are compared', () => {
    const k = library(
      ['namespace k { extern int a; int b(); extern thread_local int c; } extern int d;'],
      ['namespace k { int a() { return 0; } int b; int c; } thread_local int d;'],
    );
    k.run('c++ -c k.cc');
    expect(k.findings('check', 'k.hpp', 'k.o')).toEqual(
      ['k::a', 'k::b', 'k::c', 'd'].map((name) => `error kind-mismatch ${name}`),
    );
  });

  test('a dependency may keep a promise', () => {
    const k = library(['namespace k { int own(); int borrowed(int); }'], ['namespace k { int own() { return 0; } }']);
    k.write('base.cc', 'namespace k { int borrowed(int) { return 0; } }');
    k.run('c++ -c k.cc; c++ -shared -fPIC base.cc -o libbase.so');
    expect(k.findings('check', 'k.hpp', 'k.o')).toEqual(['error missing-definition k::borrowed']);
    expect(k.findings('check', 'k.hpp', 'k.o', '--dep', 'libbase.so')).toEqual([]);
  });

  test("repeating one of the C library's functions is no promise, but overloading it is", () => {
    const k = library(
      ['#include <unistd.h>', 'int close(int); int close(const char *); int own();'],
      ['int own() { return 0; }'],
    );
    k.run('c++ -c k.cc');
    const { findings } = k.report('check', 'k.hpp', 'k.o');
    expect(findings.map(({ signature }) => signature)).toEqual(['close(const char *)']);
  });

  test('what the compiler emits by itself is no leak', () => {
    const k = library(
      [
        '#include <vector>',
        'struct A { virtual ~A(); }; struct B { virtual void f(); };',
        'class C : A, virtual B { struct Impl; void f(); static int &once(); };',
      ],
      [
        '#include "k.hpp"',
        'A::~A() {} void B::f() {} struct C::Impl { void g(); }; void C::Impl::g() {}',
        'void C::f() { std::vector<int> v(3); } inline int &two() { static int n = (C(), 2); return n; }',
        'int &C::once() { return two(); } int leak() { return 0; }',
      ],
    );
    k.run('c++ -shared -fPIC k.cc -o libk.so');
    expect(k.findings('check', 'k.hpp', 'libk.so')).toEqual(['warning undeclared-export leak']);
  });
});

describe("under Microsoft's ABI", () => {
  test('return types, access, virtual and the types of variables are part of the symbol', () => {
    const k = library(
      ['struct Job { int size(); void open(); virtual void run(); static long count; void same(); };'],
      [
        'struct Job { long size(); void run(); static int count; void same(); protected: void open(); };',
        'long Job::size() { return 0; } void Job::open() {} void Job::run() {} int Job::count; void Job::same() {}',
      ],
    );
    k.run(`${MSVC} -c k.cc -o k.obj`);
    expect(k.report('check', 'k.hpp', 'k.obj').findings.map(({ rule, details }) => `${rule}: ${details}`)).toEqual([
      'signature-mismatch: The return type is int in the declaration and long in the definition.',
      'signature-mismatch: The member is public in the declaration and protected in the definition.',
      'signature-mismatch: The member is virtual in the declaration and neither static nor virtual in the definition.',
      'signature-mismatch: The type is long in the declaration and int in the definition.',
    ]);
  });

  test('variables of every shape match', () => {
    const shapes = [
      'int a[3]',
      'const char *const b',
      'const int c[2][3]',
      'int &d',
      'void (*e)(int)',
      'const volatile int f',
      'char *const g[2]',
      'int S::*h',
    ];
    const values = ['{}', '""', '{}', 'a[0]', '0', '0', '{}', '0'];
    const k = library(
      ['struct S {};', ...shapes.map((shape) => `extern ${shape};`)],
      ['#include "k.hpp"', ...shapes.map((shape, index) => `${shape} = ${values[index]};`)],
    );
    k.run(`${MSVC} -c k.cc -o k.obj`);
    expect(k.findings('check', 'k.hpp', 'k.obj')).toEqual([]);
  });

  test('a dllimport class matches its DLL and import library, and not its static library', () => {
    const k = library(
      [
        '#ifndef K_API',
        '#ifdef K_STATIC',
        '#define K_API',
        '#else',
        '#define K_API __declspec(dllimport)',
        '#endif',
        '#endif',
        'struct K_API Job { Job(); int size() { return 0; } static int count; };',
      ],
      ['#include "k.hpp"', 'Job::Job() {} int Job::count;'],
    );
    k.run(`${MSVC} -DK_STATIC -c k.cc -o s.obj; llvm-lib s.obj -out:static.lib`);
    k.run(
      `${MSVC} '-DK_API=__declspec(dllexport)' -c k.cc -o k.obj; lld-link -dll -noentry -nodefaultlib k.obj -out:k.dll`,
    );
    expect(k.findings('check', 'k.hpp', 'k.dll')).toEqual([]);
    expect(k.findings('check', 'k.hpp', 'k.lib')).toEqual([]);
    expect(k.findings('check', 'k.hpp', 'k.lib', '-DK_STATIC')).toEqual(['error linkage-mismatch Job::count']);
    expect(k.findings('check', 'k.hpp', 'static.lib', '-DK_STATIC')).toEqual([]);
    expect(k.findings('check', 'k.hpp', 'static.lib')).toEqual([
      'error linkage-mismatch Job::Job',
      'error linkage-mismatch Job::count',
    ]);
    expect(k.about('linkage-mismatch', 'static.lib').help).toContain('K_STATIC');
  });

  test('a calling convention on one side only is a difference', () => {
    const k = library(
      ['int __stdcall a(int); int b(int); int __stdcall c(int);'],
      ['int a(int) { return 0; } int __stdcall b(int) { return 0; } int __stdcall c(int) { return 0; }'],
    );
    k.run('clang++ --target=i686-pc-windows-msvc -c k.cc -o k.obj');
    expect(k.findings('check', 'k.hpp', 'k.obj')).toEqual(['error signature-mismatch a', 'error signature-mismatch b']);
  });
});

test.each(['c++', MSVC, 'clang++ --target=arm64-apple-macos'])('extern "C" on one side only: %s', (compiler) => {
  const k = library(
    [
      'extern "C" int a(int); int b(int);',
      'extern "C" int c(int); int c(double);',
      'extern "C" int d(int); int d(double);',
    ],
    [
      'int a(int) { return 0; } extern "C" int b(int) { return 0; }',
      'extern "C" int c(int) { return 0; }',
      'int d(double) { return 0; }',
    ],
  );
  k.run(`${compiler} -c k.cc -o k.o`);
  expect(k.findings('check', 'k.hpp', 'k.o').sort()).toEqual([
    'error linkage-mismatch a',
    'error linkage-mismatch b',
    'error missing-definition c',
    'error missing-definition d',
  ]);
});
