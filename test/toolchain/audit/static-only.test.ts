import { expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

/** Both builds have k_open. Only the archive has k_tune, and neither has k_gone. */
function library() {
  const space = workspace({
    'include/k.h': ['int k_open(void);', '#ifndef K_PLAIN', 'int k_gone(void);', '#endif'],
    'include/k_static.h': [
      '#define K_EXTRA',
      '#define K_UNSTABLE',
      '#ifdef K_EXTRA',
      'K_UNSTABLE',
      'int k_tune(void);',
      '#endif',
    ],
    'k.c': ['int k_open(void) { return 0; }', '__attribute__((visibility("hidden"))) int k_tune(void) { return 0; }'],
  });
  space.run('cc -fPIC -c k.c; ar rcs libk.a k.o; cc -shared k.o -o libk.so');
  const errors = (...args: string[]) =>
    space
      .findings('check', 'include', ...args)
      .flatMap((finding) => /^error \S+ (.*)/.exec(finding)?.[1] ?? [])
      .sort();
  return { ...space, errors };
}

test('a header, a name, a marker or a guard says what the shared build need not have', () => {
  const { errors } = library();
  expect(errors('libk.a', 'libk.so')).toEqual(['k_gone', 'k_tune']);
  for (const pattern of ['k_static.h', 'k_t*', 'K_UNSTABLE', 'K_EXTRA'])
    expect([pattern, errors('libk.a', 'libk.so', '--static-only', pattern)]).toEqual([pattern, ['k_gone']]);
});

test('the static build must still have it', () => {
  const { errors } = library();
  expect(errors('libk.so', '--static-only', 'k_*')).toEqual([]);
  expect(errors('libk.a', 'libk.so', '--static-only', 'k_*')).toEqual(['k_gone']);
});

test('a macro says nothing of the branch in which it is off', () => {
  expect(library().errors('libk.so', '--static-only', 'K_PLAIN')).toContain('k_gone');
});

test('what the shared build does export stays declared, and a config says the same as the flag', () => {
  const { findings, write } = library();
  write('symaudit.config.json', '{ "inputs": ["include", "libk.so"], "staticOnly": ["include/*.h"] }');
  expect(findings('check')).toEqual([]);
});
