import { expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

const SOURCES = {
  patch: 'int k_a, k_b;',
  minor: 'int k_a, k_b, k_c;',
  major: 'int k_a;',
};

const build = (folder: string, version: string, libtool = 'libtool', cc = 'cc') =>
  `mkdir -p ${folder}; cd ${folder}
   ${libtool} --quiet --tag=CC --mode=compile ${cc} -c ../${folder}.c -o k.lo
   ${libtool} --quiet --tag=CC --mode=link ${cc} k.lo -o libk.la -rpath /opt/lib -no-undefined -version-info ${version}`;

test.each([
  ['patch', '3:6:2'],
  ['minor', '4:0:3'],
  ['major', '4:0:0'],
])('a %s release after 3:5:2 is %s, and has the names that libtool gives it', (step, version) => {
  const w = workspace({ 'old.c': SOURCES.patch, 'new.c': SOURCES[step] });
  w.run(build('old', '3:5:2'));
  w.run(build('new', version));
  const [, file, soname] = /^library_names='(\S+) (\S+)/m.exec(w.read('new/libk.la'))!;
  expect(w.run(`llvm-readelf -d new/.libs/${file}`)).toContain(`[${soname}]`);

  const { findings, summary } = w.report('diff', 'old/libk.la', 'new/libk.la');
  const advice = findings.filter(({ rule }) => rule === 'version-info');
  expect(advice.map(({ message }) => message)).toEqual([
    `after -version-info 3:5:2, this release should have ${version}`,
  ]);
  expect(advice[0].details.slice(0, 3)).toEqual([
    expect.stringContaining(`a ${step} release`),
    `libtool will name it ${file}, with the soname ${soname}.`,
    'It has that already.',
  ]);
  expect(summary.errors).toBe(0);
});

test("a DLL's name is the one that libtool gives it", () => {
  const w = workspace({
    'old.c': SOURCES.patch,
    'new.c': SOURCES.major,
    'configure.ac': [
      'AC_INIT([k], [1])',
      'AC_CONFIG_MACRO_DIRS([m4])',
      'LT_INIT([win32-dll disable-static])',
      'AC_OUTPUT',
    ],
  });
  w.run('libtoolize -qi; aclocal; autoconf; ./configure -q --host=x86_64-w64-mingw32');
  for (const [folder, version] of [
    ['old', '3:5:2'],
    ['new', '4:0:0'],
  ])
    w.run(build(folder, version, '../libtool', 'x86_64-w64-mingw32-gcc'));
  const name = /^dlname='(.*)'/m.exec(w.read('new/libk.la'))![1];
  const { findings } = w.report('diff', 'old/.libs/libk-1.dll', `new/.libs/${name}`, '--version-info', '3:5:2');
  expect(findings.at(-1).details[1]).toBe(`libtool will name it ${name}.`);
});
