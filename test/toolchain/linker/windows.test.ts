import { expect, test } from 'vitest';
import { scene } from './scene.js';

const compile = (flags = '--target=x86_64-pc-windows-msvc') =>
  `for s in *.c*; do clang -w ${flags} -c $s -o \${s%.*}.obj; done`;
const LINK = 'lld-link /entry:main /subsystem:console /nodefaultlib /out:app.exe';
const DLL = 'lld-link /dll /noentry /nodefaultlib /out:out.dll';
const setting = (name: string, value: string) => `#pragma detect_mismatch("${name}", "${value}")`;

test('settings must agree among the members that are pulled in', () => {
  const { replay, advice } = scene(
    {
      'main.c': [
        setting('RuntimeLibrary', 'MD_DynamicRelease'),
        setting('_ITERATOR_DEBUG_LEVEL', '0'),
        'int main() {}',
      ],
      'debug.c': [
        setting('RuntimeLibrary', 'MDd_DynamicDebug'),
        setting('_ITERATOR_DEBUG_LEVEL', '2'),
        'int debug = 1;',
      ],
      'checked.c': [setting('_ITERATOR_DEBUG_LEVEL', '1'), 'int checked = 1;'],
      'same.c': [setting('RuntimeLibrary', 'MD_DynamicRelease'), 'int same = 1;'],
    },
    `${compile()}; llvm-lib /out:k.lib debug.obj checked.obj same.obj`,
  );
  expect(replay(`${LINK} main.obj k.lib /include:same`)).toEqual([]);
  expect(replay(`${LINK} main.obj k.lib /include:debug`)).toEqual(['error incompatible-input RuntimeLibrary']);
  expect(advice(`${LINK} main.obj debug.obj`)).toContain('/MDd for the debug C runtime, but main.obj with /MD for');
  expect(replay(`${LINK} main.obj checked.obj`)).toEqual(['error incompatible-input _ITERATOR_DEBUG_LEVEL']);
});

test("an object's directives pull members and libraries, if that object is linked", () => {
  const { replay } = scene(
    {
      'main.c': ['#pragma comment(linker, "/include:k_anchor")', 'int main() {}'],
      'anchor.c': ['#pragma comment(lib, "low")', 'int k_low(void); int k_anchor(void) { return k_low(); }'],
      'idle.c': ['#pragma comment(lib, "far")', 'int k_idle = 1;'],
      'low.c': 'int k_low(void) { return 0; }',
      'far.c': 'int k_far(void) { return 0; }',
    },
    `${compile()}; llvm-lib /out:k.lib anchor.obj idle.obj; llvm-lib /out:low.lib low.obj; llvm-lib /out:far.lib far.obj`,
  );
  const link = 'lld-link /entry:main /subsystem:console /out:app.exe main.obj';
  const note = 'note unread-input the C runtime';
  expect(replay(`${link} k.lib`)).toEqual([note]);
  expect(replay(`${link} /nodefaultlib`)).toEqual(['error unresolved-reference k_anchor']);
  expect(replay(`${link} k.lib /nodefaultlib:low`)).toEqual(['error unresolved-reference k_low', note]);
  expect(replay(`${link} k.lib /include:k_far`)).toEqual(['error unresolved-reference k_far', note]);
  expect(replay(`${link} k.lib /include:k_far /include:k_idle`)).toEqual([note]);
});

test.each(['x86_64', 'i686'])('what a %s DLL exports must be defined, under any decoration', (arch) => {
  const { replay } = scene(
    {
      'k.cpp': 'extern "C" { int k_plain() { return 0; } int __stdcall k_std(int) { return 0; } } void k_cpp(int) {}',
      'open.c': 'int k_gone(void); int k_open(void) { return k_gone(); }',
      'sound.def': ['EXPORTS', 'k_plain', 'k_std', 'k_cpp', 'k_alias=k_plain', 'k_away=other.k_away'],
      'absent.def': ['EXPORTS', 'k_plain', 'k_absent @2'],
      'pulls.def': ['EXPORTS', 'k_open'],
    },
    `${compile(`--target=${arch}-pc-windows-msvc`)}; llvm-lib /out:k.lib open.obj`,
  );
  expect(replay(`${DLL} k.obj k.lib /def:sound.def`)).toEqual([]);
  expect(replay(`${DLL} k.obj k.lib /def:absent.def`)).toEqual(['error unresolved-reference k_absent']);
  expect(replay(`${DLL} k.obj k.lib /def:pulls.def`)).toEqual(['error unresolved-reference k_gone']);
  expect(replay(`${DLL} k.obj /export:k_std /export:k_absent`)).toEqual(['error unresolved-reference k_absent']);
});

test('MinGW takes a .def file among its inputs, and lacks the runtime and the mangling of MSVC', () => {
  const gcc = 'x86_64-w64-mingw32-gcc';
  const { replay, advice, findings } = scene(
    {
      'guarded.c': 'void k_fill(char *p) { *p = 0; } int k_open(void) { char text[99]; k_fill(text); return 0; }',
      'shape.cpp': 'namespace k { int area(int side) { return side; } }',
      'user.cpp': 'namespace k { int area(int); } int twice() { return k::area(2); }',
      'large.c': 'int main(void) { volatile char page[9000]; return page[0]; }',
      'k.def': ['EXPORTS', 'k_open'],
    },
    `clang --driver-mode=cl /c /GS /Zl guarded.c shape.cpp; llvm-lib /out:k.lib guarded.obj shape.obj
     clang --target=x86_64-w64-mingw32 -c user.cpp; ${gcc} -c large.c; ${gcc} -c guarded.c -o own.o`,
  );
  const ld = 'x86_64-w64-mingw32-ld -shared';
  expect(replay(`${ld} own.o k.def`)).toEqual([]);
  expect(replay(`${ld} shape.obj k.def`)).toEqual(['error unresolved-reference k_open']);
  expect(replay(`${ld} user.o k.lib`)).toEqual(['error unresolved-reference k::area']);
  expect(advice(`${ld} user.o k.lib`)).toContain('as MSVC spells C++ names');
  expect(advice(`${gcc} -shared k.lib k.def`)).toContain('k.lib was compiled for MSVC');
  expect(findings('link', '--', 'link.exe large.o')).toContain('error unresolved-reference ___chkstk_ms');
  expect(advice('link.exe large.o')).toContain('large.o was compiled for MinGW');
});

test('the causes that windows.h and dllimport make', () => {
  const header = [
    '#include <windows.h>',
    'struct Log { int GetObject(); void Name(LPCTSTR); void Raw(const char *); };',
  ];
  const { advice, report } = scene(
    {
      'sdk/windows.h': ['#define GetObject GetObjectW', 'typedef const wchar_t *LPCTSTR;'],
      'k.hpp': header,
      'k.cpp': [
        header[0],
        header[1].replace('const char', 'const wchar_t'),
        'int Log::GetObject() { return 0; } void Log::Name(LPCTSTR) {} void Log::Raw(const wchar_t *) {}',
      ],
      'bare.cpp': 'struct Log { int GetObject(); }; int main() { return Log().GetObject(); }',
      'data.c': 'extern int k_level; int main(void) { return k_level; }',
      'k.def': ['LIBRARY k.dll', 'EXPORTS', 'k_level DATA'],
    },
    `clang --target=x86_64-pc-windows-msvc -Isdk -c k.cpp bare.cpp data.c; llvm-ar rcs log.lib k.o
     llvm-dlltool -m i386:x86-64 -d k.def -l k.lib`,
  );
  const helpByName = (...flags: string[]) =>
    report('check', 'k.hpp', 'log.lib', ...flags)
      .findings.filter(({ severity }) => severity === 'error')
      .map(({ name, help }) => `${name} ${help.includes('-DUNICODE')}`);
  expect(helpByName().sort()).toEqual(['Log::GetObjectA true', 'Log::Name true', 'Log::Raw false']);
  expect(helpByName('-DUNICODE')).toEqual(['Log::Raw false']);
  expect(advice(`${LINK} bare.o log.lib`)).toContain('only the library included windows.h');
  expect(advice(`${LINK} data.o k.lib`)).toContain('Declare it __declspec(dllimport).');
});
