/** Each program is shown to fail with a real linker, and `check` and `link` then give one cause. */
import { expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

function project(header: string[], source: string[], use: string, flags: { library?: string; user?: string } = {}) {
  const space = workspace({
    'k.hpp': header,
    'k.cc': ['#include "k.hpp"', ...source],
    'main.cc': ['#include "k.hpp"', `int main() { return ${use}; }`],
  });
  space.run(`clang++ -w ${flags.library ?? ''} -c k.cc; ar rcs libk.a k.o; clang++ -w ${flags.user ?? ''} -c main.cc`);
  expect(space.succeeds('c++ main.o libk.a')).toBe(false);
  const errorsOf = (command: string, ...args: string[]) =>
    space
      .report(command, ...args)
      .findings.filter(({ severity }) => severity === 'error')
      .map(({ message, details = [] }) => [message, ...details].join(' '));
  return {
    check: (...args: string[]) => errorsOf('check', 'k.hpp', 'libk.a', ...args),
    link: () => errorsOf('link', '--', 'c++', 'main.o', 'libk.a'),
  };
}

const one = (text: string) => [expect.stringContaining(text)];

test('an extern template that is instantiated for other arguments only', () => {
  const k = project(
    ['template <class T> struct Box { T get() { return 0; } };', 'extern template struct Box<int>;'],
    ['template struct Box<long>;'],
    'Box<int>().get()',
  );
  expect(k.check()).toEqual(one('The template is there as Box<long>.'));
  expect(k.link()).toEqual(one('instantiates the template only as Box<long>'));
});

test('a private member that a public template calls', () => {
  const header = ['class Job { int step(); public: template <class T> T run() { return step(); } };'];
  expect(project(header, [], 'Job().run<int>()').check()).toEqual(one('Users compile Job::run (k.hpp:1)'));
});

test('an ABI tag that only a result brings', () => {
  const k = project(['struct TAG Id { int n; };', 'Id next();'], ['Id next() { return {}; }'], 'next().n', {
    library: '-DTAG=',
    user: `'-DTAG=[[gnu::abi_tag("wide")]]'`,
  });
  expect(k.check('-DTAG=')).toEqual([]);
  expect(k.check('-DTAG=[[gnu::abi_tag("wide")]]')).toEqual(one('without the ABI tag [abi:wide]'));
  expect(k.link()).toEqual(one('without the ABI tag [abi:wide]'));
});

test('the inline namespace of another release', () => {
  const k = project(
    ['namespace k { inline namespace V { int open(); } }'],
    ['int k::open() { return 0; }'],
    'k::open()',
    {
      library: '-DV=v1',
      user: '-DV=v2',
    },
  );
  expect(k.check('-DV=v2')).toEqual(one('in k::v1, and not in k::v2'));
  expect(k.link()).toEqual(one('in k::v1, and not in k::v2'));
});

test('libc++ against libstdc++', () => {
  const k = project(
    ['#include <iosfwd>', 'int dump(std::ostream *);'],
    ['int dump(std::ostream *) { return 0; }'],
    'dump(nullptr)',
    {
      library: '-stdlib=libc++',
    },
  );
  expect(k.check()).toEqual([]);
  expect(k.check('--cc', 'c++')).toEqual(one('was built with libc++'));
  expect(k.link()).toEqual(one('was built with libc++'));
});
