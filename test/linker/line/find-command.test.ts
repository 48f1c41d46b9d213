import { expect, test } from 'vitest';
import { filesFrom } from '../../../src/audit/inputs/memory.js';
import { findCommand } from '../../../src/linker/line/find-command.js';
import { parseLinkLine } from '../../../src/linker/line/parse-line.js';

const files = filesFrom({
  binaries: {
    'build/sub/CMakeFiles/app.dir/link.txt': '/usr/bin/cc -O2 a.o -o app\r\n/usr/bin/strip app\r\n',
    'build/CMakeFiles/k.dir/link.txt': '/usr/bin/ar qc libk.a k.o\n/usr/bin/ranlib libk.a\n',
    'build/app.params': 'a.o\n-lk\n',
    'my build/link/a.o': '',
    'main.c': 'int main(void) {}',
    'saved line.txt': 'cd build\ncc a.o \\\n  b.o\n',
  },
});
const found = (pasted: string, takesAnyProgram = false) => {
  const { folder, words } = findCommand(files, pasted, takesAnyProgram);
  return [folder?.replace(/\/$/, ''), words.join(' ')];
};

test.each([
  ['cc a.o > log', undefined, 'cc a.o'],
  ['cd build && cc a.o && cd sub', 'build', 'cc a.o'],
  ['cd build; cd sub; cc a.o; echo done', 'build/sub', 'cc a.o'],
  ['[3/3] cd "my build/link" && cc a.o', 'my build/link', 'cc a.o'],
  ['cd /on/another/machine && cc a.o', undefined, 'cc a.o'],
  [
    '(cd build && \\\n exec env - \\\n PATH=/bin cc -Wl,-( -lk -Wl,-) a.o)\n# Configuration: 1',
    'build',
    'cc -Wl,-( -lk -Wl,-) a.o',
  ],
  ["/bin/sh -c 'cd build && cc a.o'", 'build', 'cc a.o'],
  ['cmd.exe /C "cd /D build && link.exe obj\\a.obj"', 'build', 'link.exe obj\\a.obj'],
  ['cmake -E rm -f app && cc a.o', undefined, 'cc a.o'],
  ['build/sub/CMakeFiles/app.dir/link.txt', 'build/sub', '/usr/bin/cc -O2 a.o -o app'],
  [
    'cd build/sub && cmake -E cmake_link_script CMakeFiles/app.dir/link.txt --verbose=1',
    'build/sub',
    '/usr/bin/cc -O2 a.o -o app',
  ],
  ['saved line.txt', 'build', 'cc a.o b.o'],
  ['= note: LC_ALL="C" "cc" "-m64" "a.o"', undefined, 'cc -m64 a.o'],
  ['tools/cc_wrapper.sh -o ld a.o', undefined, 'tools/cc_wrapper.sh -o ld a.o'],
  ['python3 gcc_link_wrapper.py --output=app -- clang++ a.o', undefined, 'clang++ a.o'],
])('%s', (pasted, folder, words) => expect(found(pasted)).toEqual([folder, words]));

test('a program of any name is a driver only when the linker is named', () => {
  expect(() => found('X=1 ./run.sh a.o')).toThrow(/^\.\/run\.sh: not a compiler or linker.*--linker/);
  expect(found('X=1 env ./run.sh a.o', true)).toEqual([undefined, './run.sh a.o']);
});

test.each([
  ['build/CMakeFiles/k.dir/link.txt', '/usr/bin/ar makes an archive'],
  ['main.c', 'main.c: holds no link command'],
  ['build/link.txt', 'build/link.txt: no such file'],
  ['"cc" "<3 object files omitted>" "-lc"', 'save-temps'],
  ['"cc" "a.o" "/rust/lib/{libstd-*,libcore-*}.rlib"', 'rustc has shortened'],
])('refuses %s', (pasted, message) => expect(() => found(pasted, pasted.includes('CMakeFiles'))).toThrow(message));

test('a response file is read in the folder of the line', () => {
  expect(parseLinkLine(files, 'cd build && cc @app.params').words).toEqual(['cc', 'a.o', '-lk']);
});

test.each([
  ['mpicc', 'mpi c'],
  ['mpiCC', 'mpi c++'],
  ['mpif90.openmpi', 'mpi fortran'],
  ['icpx', 'intel c++'],
  ['nvcc', 'cuda c++'],
  ['wrapped_clang', 'script c++'],
])('%s is a driver', (program, expected) => {
  const { wrapper, language } = parseLinkLine(files, [program, 'a.o']).driver!;
  expect(`${wrapper} ${language}`).toBe(expected);
});

test("nvcc's own flags are not taken for the linker's, and its lists are passed on", () => {
  const { inputs, arch, driver, wrapped } = parseLinkLine(
    files,
    'nvcc -arch sm_80 -gencode=arch=compute_80,code=sm_80 -ccbin g++ a.o -Xcompiler -fPIC,-fopenmp -Xlinker=--wrap,f -lk',
  );
  expect([inputs.map(({ name }) => name), arch, [...driver!.flags], [...wrapped]]).toEqual([
    ['a.o', 'k'],
    undefined,
    ['-fopenmp'],
    ['f'],
  ]);
});
