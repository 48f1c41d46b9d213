import { describe, expect, test } from 'vitest';
import { disk } from '../../../src/io/disk.js';
import { MAX_LINE_WORDS, MAX_RESPONSE_DEPTH } from '../../../src/io/response-files.js';
import { splitWords } from '../../../src/io/words.js';
import { applyScripts } from '../../../src/linker/inputs/scripts.js';
import { parseLinkLine } from '../../../src/linker/line/parse-line.js';
import { workspace } from '../../support/workspace.js';

const parse = (command: string | string[]) => parseLinkLine(disk, command);
const inputsOf = (command: string | string[]) =>
  parse(command).inputs.map(({ kind, name, isStatic, isWhole, isAsNeeded, group }) =>
    [
      kind === 'library' ? `-l${name}` : name,
      isStatic && 'static',
      isWhole && 'whole',
      isAsNeeded && 'as-needed',
      group,
    ]
      .filter(Boolean)
      .join(' '),
  );

test.each([
  [
    'cc -O2 -o app -I inc -D X -include k.h -MF d -target arm-none-eabi a.o -l k -l:libq.so.1',
    ['a.o', '-lk', '-l:libq.so.1'],
  ],
  ['cc a.o -lk -static', ['a.o static', '-lk static']],
  ['cc -Wl,-Bstatic -lk -Xlinker -Bdynamic -lq', ['-lk static', '-lq']],
  ['cc -Wl,-soname,libk.so.1,-rpath -Wl,lib -Xlinker -Map -Xlinker map.txt a.o', ['a.o']],
  ['cc -Wl,--whole-archive,libk.a,--no-whole-archive libq.a', ['libk.a whole', 'libq.a']],
  [
    "ld --push-state --as-needed -static -lk --pop-state -lq '-(' -la -lb '-)' -lc",
    ['-lk static as-needed', '-lq', '-la 1', '-lb 1', '-lc'],
  ],
  [
    'ld64 -platform_version macos 11 11 -lto_library x.dylib a.o -force_load libk.a -weak-lq',
    ['a.o', 'libk.a whole', '-lq'],
  ],
  [': && CCACHE_DIR=x ccache /opt/bin/aarch64-linux-gnu-g++-12 a.o && strip app', ['a.o']],
  ['/bin/sh ../libtool --tag=CC --mode=link gcc -version-info 1:0:0 -rpath /usr/lib a.lo', ['a.lo']],
  [
    'LINK.EXE /nologo /OUT:a.exe "my dir\\a.obj" /usr/lib/k.lib -defaultlib:q',
    ['my dir\\a.obj', '/usr/lib/k.lib', 'q.lib'],
  ],
  ['cc "my dir/a.o" \\\n  b\\ c.o -Wl,-rpath,@loader_path/lib', ['my dir/a.o', 'b c.o']],
])('%s', (command, inputs) => expect(inputsOf(command)).toEqual(inputs));

test('long flags are not taken for -u and -e with a joined name', () => {
  const { roots, entry } = parse('cc -umain -Wl,-e,go,-export-dynamic,-export_dynamic -undef -unwindlib=libgcc a.o');
  expect([roots.map(({ name }) => name), entry]).toEqual([['main'], 'go']);
});

test.each([
  ['cc -fuse-ld=mold', 'mold'],
  ['clang --ld-path=/opt/bin/ld.lld-15', 'lld'],
  ['arm-none-eabi-ld.bfd', 'bfd'],
  ['ld64', 'ld64'],
  ['lld-link-14', 'lld'],
  ['ld', undefined],
])('%s links with %s', (command, linker) => expect(parse(command).linker).toBe(linker));

test.each([
  ['cc main.c -lk', 'main.c: is a source file, and symaudit compiles nothing; compile it with -c, and put main.o'],
  ['cc -c main.c', 'with -c this command does not link'],
  ['make all', 'make: not a compiler or linker'],
  ['', 'no link line is given'],
  ['cc a.o -L', 'ends before the value of -L'],
  ['cc @nowhere.rsp', 'nowhere.rsp: no such file'],
])('refuses "%s"', (command, message) => expect(() => parse(command)).toThrow(message));

test('on Windows a backslash escapes only a quote mark', () => {
  expect([...splitWords('a\\b "c d\\\\" e\\"f ""', 'windows')]).toEqual(['a\\b', 'c d\\', 'e"f', '']);
});

describe('response files', () => {
  const text = '"caf\u00e9 au lait.o"\r\n-lk';
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ])('in %s', (_, bytes) => {
    const { path } = workspace({ 'my args.rsp': bytes, 'outer.rsp': '"@my args.rsp"' });
    for (const word of [`@${path('outer.rsp')}`, `-Wl,@${path('my args.rsp')}`]) {
      expect(inputsOf(['cc', word])).toEqual(['caf\u00e9 au lait.o', '-lk']);
    }
  });

  const chain = (length: number, text: (next: string) => string) =>
    Object.fromEntries(
      Array.from({ length }, (_, index) => [`${index}.rsp`, index < length - 1 ? text(`@${index + 1}.rsp`) : '']),
    );
  test.each([
    ['form a cycle', { '0.rsp': '@1.rsp', '1.rsp': '@0.rsp' }],
    [`limit of ${MAX_RESPONSE_DEPTH}`, chain(MAX_RESPONSE_DEPTH + 1, (next) => next)],
    ['more response files than the limit', chain(30, (next) => `${next} ${next}`)],
    ['longer than the limit', { '0.rsp': 'a '.repeat(MAX_LINE_WORDS) }],
    ['hold more than the limit', { '0.rsp': '@1.rsp '.repeat(40), '1.rsp': 'a'.repeat(2 ** 20) }],
  ])('are refused: %s', (message, files) => {
    expect(() => parse(['cc', `@${workspace(files).path('0.rsp')}`])).toThrow(message);
  });
});

describe('linker scripts', () => {
  test('give names, roots and inputs', () => {
    const { root } = workspace({
      'main.ld': 'ENTRY(reset) EXTERN(a, b) INCLUDE more.ld SECTIONS { .bss : { _top = .; *(.bss*) PROVIDE(end=.); } }',
      'more.ld': '/* not = this */ GROUP(libk.a AS_NEEDED(-lq))',
    });
    const { entry, roots, assigned, mayStayUndefined, inputs } = applyScripts(
      disk,
      parse(['ld', '-L', root, '-Tmain.ld']),
    );
    expect([entry, roots.map(({ name }) => name), [...assigned], [...mayStayUndefined]]).toEqual([
      'reset',
      ['a', 'b'],
      ['_top'],
      ['end'],
    ]);
    expect(inputs.map(({ kind, name }) => `${kind} ${name}`)).toEqual(['searched-file libk.a', 'library q']);
  });

  test('that include themselves are refused', () => {
    const { root } = workspace({ 'self.ld': 'INCLUDE self.ld' });
    expect(() => applyScripts(disk, parse(['ld', '-L', root, '-T', 'self.ld']))).toThrow('past the limit');
  });
});
