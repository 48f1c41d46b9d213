// symaudit on Debian's libraries, against what a maintainer would run instead.
import { join } from 'node:path';
import { filesIn, includeAll, libraryNamed, llvmTool } from './installed.js';
import { outputOf, symaudit } from './measure.js';

/** The prototypes that gcc sees, less the names that nm lists. It finds only C functions, and gives no causes. */
const SCRIPT = String.raw`
gcc -w -fsyntax-only -aux-info prototypes all.c
sed -n 's/.* extern .*[ *]\([A-Za-z_0-9]*\) (.*/\1/p' prototypes | sort -u > declared
nm -gj --defined-only "$@" | sort -u | comm -13 - declared`;

function againstScript(scratch, title, folder, names) {
  const libraries = names.map(libraryNamed);
  // OpenSSL's asn1_mac.h holds nothing but an #error.
  includeAll(join(scratch, 'all.c'), filesIn(folder, /(?<!^asn1_mac)\.h$/));
  return [
    { label: `check on ${title}`, command: symaudit('check', folder, ...libraries) },
    { label: 'gcc and nm script', command: ['sh', '-ec', SCRIPT, 'script', ...libraries] },
  ];
}

/** The packages conflict, so each is unpacked in the scratch folder. */
function debugLibstdcxx(scratch, version) {
  const name = `libstdc++6-${version}-dbg`;
  outputOf(['sh', '-ec', `apt-get download ${name} && dpkg -x ${name}_*.deb ${name}`], scratch);
  const folder = join(scratch, name, 'usr/lib', outputOf(['gcc', '-print-multiarch']), 'debug');
  return filesIn(folder, /^libstdc\+\+\.so\.6\.0\.\d+$/)[0];
}

export const RACES = {
  openssl: (scratch) => againstScript(scratch, 'OpenSSL', '/usr/include/openssl', ['libcrypto.a', 'libssl.a']),

  gsl: (scratch) => againstScript(scratch, 'GSL', '/usr/include/gsl', ['libgsl.a', 'libgslcblas.a']),

  sqlite: () => [
    { label: 'check on SQLite', command: symaudit('check', '/usr/include/sqlite3.h', libraryNamed('libsqlite3.a')) },
    { label: 'node -e 0', command: [process.execPath, '-e', '0'] },
  ],

  llvm() {
    const archives = filesIn(outputOf(['llvm-config', '--libdir']), /^libLLVM.*\.a$/);
    return [
      { label: `clash on LLVM's ${archives.length} archives`, command: symaudit('clash', ...archives) },
      { label: 'llvm-nm -g', command: [llvmTool('llvm-nm'), '-g', ...archives] },
    ];
  },

  libstdcxx(scratch) {
    const sides = [11, 12].map((version) => debugLibstdcxx(scratch, version));
    // abidiff's two lowest bits report its own failure, and the others what it found.
    const abidiff = ['sh', '-c', 'abidiff "$@"; [ $(($? & 3)) = 0 ]', 'abidiff', ...sides];
    return [
      { label: 'diff of libstdc++ 11 and 12', command: symaudit('diff', ...sides) },
      { label: 'abidiff', command: abidiff },
    ];
  },

  'openssl-diff'() {
    const [folder, shared] = ['/usr/include/openssl', libraryNamed('libcrypto.so')];
    const headers = ['--old-headers', folder, '--new-headers', folder];
    return [
      { label: 'diff of OpenSSL, with headers', command: symaudit('diff', shared, shared, ...headers) },
      { label: 'check on the same', command: symaudit('check', folder, shared, libraryNamed('libssl.so')) },
    ];
  },

  taglib(scratch) {
    const folder = '/usr/include/taglib';
    includeAll(join(scratch, 'all.cpp'), filesIn(folder, /\.h$/));
    return [
      { label: 'check on TagLib', command: symaudit('check', folder, libraryNamed('libtag.so'), `-I${folder}`) },
      { label: 'clang++ -fsyntax-only', command: ['clang++', '-w', '-fsyntax-only', `-I${folder}`, 'all.cpp'] },
    ];
  },

  qt(scratch) {
    const flags = outputOf(['pkg-config', '--cflags', 'Qt5Gui']).split(' ');
    const folder = join(outputOf(['pkg-config', '--variable=includedir', 'Qt5Gui']), 'QtGui');
    // One needs the headers of OpenGL ES.
    includeAll(join(scratch, 'all.cpp'), filesIn(folder, /^(?!qopengles2ext).*\.h$/));
    return [
      { label: 'check on Qt Gui', command: symaudit('check', folder, libraryNamed('libQt5Gui.so'), ...flags) },
      {
        label: 'clang++ -fsyntax-only',
        command: ['clang++', '-w', '-fsyntax-only', '-fPIC', '-std=gnu++17', ...flags, 'all.cpp'],
      },
    ];
  },
};
