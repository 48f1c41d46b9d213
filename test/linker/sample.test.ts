/** Both commands on the prebuilt sample. Links name a bare linker, so that no C runtime of the host takes part. */
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PROJECT_ROOT, workspace } from '../support/workspace.js';

const SAMPLE = join(PROJECT_ROOT, 'samples/clash');

function sample(files = {}) {
  const space = workspace(files);
  cpSync(SAMPLE, space.root, { recursive: true });
  return space;
}

describe('clash', () => {
  test('finds the helper that both libraries carry', () => {
    const [finding, ...others] = sample().report('clash', 'libthumb.a', 'libwire.a').findings;
    expect(others).toEqual([]);
    expect(finding.message).toBe('checksum is defined by both libthumb.a(checksum.o) and libwire.a(checksum.o)');
    expect(finding.details.join(' ')).toMatch(/frame.o uses it.*also needs checksum_update/);
  });

  test('goes on past a damaged file in a folder, and says so', () => {
    expect(sample({ 'libcut.a': '!<arch>\nx' }).findings('clash', '.')).toEqual([
      'error symbol-collision checksum',
      'error symbol-collision main',
      'warning unread-input libcut.a',
    ]);
  });

  test('--rename writes a symbol map and a header, and leaves the library alone', () => {
    const { report, read, path } = sample();
    const flags = ['--rename', 'libwire.a', '--prefix', 'wire_', '--out', '.'];
    const { listings } = report('clash', 'libthumb.a', 'libwire.a', ...flags);
    expect(read('libwire.a.syms')).toBe('checksum wire_checksum\n');
    expect(read('libwire.a.h')).toContain('\n#define checksum wire_checksum\n');
    expect(listings[0].rows).toContainEqual(['objcopy --redefine-syms=libwire.a.syms libwire.a libwire-renamed.a']);
    expect(readFileSync(path('libwire.a'))).toEqual(readFileSync(join(SAMPLE, 'libwire.a')));
  });

  test.each([
    [['libthumb.a'], 'at least two libraries'],
    [['libthumb.a', 'libnone.a'], 'libnone.a: no such file'],
    [['libthumb.a', 'libwire.a', '--rename', 'libwire.a'], 'go together'],
    [
      ['libthumb.a', 'libwire.a', '--rename', 'viewer.o', '--prefix', 'p', '--out', 'fix'],
      'is not one of the libraries',
    ],
  ])('refuses %j', (args, message) => {
    const { symaudit, path } = sample();
    expect(symaudit('clash', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(existsSync(path('fix'))).toBe(false);
  });
});

describe('link', () => {
  const line = (object: string, ...libraries: string[]) => [
    '--',
    'ld',
    '--defsym=printf=0',
    object,
    '-L.',
    ...libraries,
  ];

  test('tells the silent collision from the fatal one', () => {
    const { findings } = sample();
    expect(findings('link', ...line('viewer.o', '-lthumb', '-lwire'))).toEqual(['warning symbol-collision checksum']);
    expect(findings('link', ...line('uploader.o', '-lthumb', '-lwire'))).toEqual([
      'error duplicate-definition checksum',
    ]);
  });

  test('--linker decides whether order matters', () => {
    const { findings } = sample();
    const early = ['--', 'ld', 'libthumb.a', 'uploader.o', '--defsym=wire_feed=0'];
    expect(findings('link', ...early)).toEqual(['error link-order thumb_slot']);
    expect(findings('link', '--linker', 'mold', ...early)).toEqual(['warning link-order thumb_slot']);
  });

  test('--why and --members', () => {
    const flags = ['--why', 'checksum', '--why', 'libwire.a(stream.o)', '--members'];
    const [symbol, member, pulled, left] = sample().report(
      'link',
      ...flags,
      ...line('viewer.o', '-lthumb', '-lwire'),
    ).listings;
    expect(symbol.rows.flat()).toEqual([
      'viewer.o is on the line',
      'viewer.o needs thumb_slot from libthumb.a(cache.o)',
      'libthumb.a(cache.o) needs checksum from libthumb.a(checksum.o)',
    ]);
    expect(member.title).toBe('libwire.a(stream.o) is not linked');
    expect(pulled.rows.map(([, name]) => name)).toEqual(['cache.o', 'checksum.o', 'frame.o']);
    expect(left.rows.map(([, name]) => name)).toEqual(['checksum.o', 'stream.o']);
  });

  test('--members --verbose draws no table where nothing is unused', () => {
    const words = line('viewer.o', '-lthumb', '-lwire', '-e', 'main');
    expect(sample().symaudit('link', '--members', '--verbose', ...words).stdout).toContain(
      'Unused in pulled members: 0 functions, 0 bytes\n\nSavings\n  --gc-sections would save none of',
    );
  });

  test("reads libtool's files, with the libraries that they depend on", () => {
    const { report } = sample({
      'viewer.lo': "pic_object='viewer.o'\nnon_pic_object=none\n",
      'libthumb.la': "dlname=''\nlibrary_names=''\nold_library='libthumb.a'\ndependency_libs=' -L. -lwire'\n",
    });
    const { libraries } = report('link', '--', 'ld', 'viewer.lo', 'libthumb.la');
    expect(libraries.map(({ file }) => file)).toEqual(['viewer.o', 'libthumb.a', 'libwire.a']);
  });

  test.each([
    [['--why', 'cheksum', ...line('viewer.o', '-lthumb')], 'did you mean checksum?'],
    [['--linker', 'gnat', ...line('viewer.o')], 'not one of bfd'],
    [line('gone.o', '-lthumb'), 'gone.o: no such file'],
    [['cc', 'viewer.o', '-lthumb'], 'Put -- before the link line'],
  ])('refuses %j', (args, message) => {
    expect(sample().symaudit('link', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
