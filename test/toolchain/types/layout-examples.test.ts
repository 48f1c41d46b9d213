import { expect, test } from 'vitest';
import { EXAMPLES } from '../../headers/declarations/layout/examples.js';
import { workspace } from '../../support/workspace.js';

test.each(EXAMPLES)('clang agrees with the example layouts on %s in %s', (target, language, examples) => {
  const files = examples.map(([, source, size, align, parts = {}], index) => {
    const tag = /\b(struct|enum)(?: class)? (?:\S+\) )?t\b/.exec(source)?.[1] ?? '';
    const type = language === 'c' ? `${tag} t` : 't';
    const valueOf = (name: string) =>
      tag !== 'enum' ? `__builtin_offsetof(${type}, ${name})` : language === 'c' ? name : `t::${name}`;
    const facts = Object.entries(parts).map(([name, n]) => `(unsigned long long)${valueOf(name)} == ${n}ull`);
    const all = [`sizeof(${type}) == ${size}`, `_Alignof(${type}) == ${align}`, ...facts];
    return [`k${index}.c`, [source, `_Static_assert(${all.join(' && ')}, "");`]];
  });
  const command = `clang --target=${target} -w -fintegrated-cc1 -fsyntax-only -x ${language} k*.c`;
  expect(workspace(Object.fromEntries(files)).run(command)).toBe('');
});

const STANDARD_TYPES =
  `string; wstring; string_view; vector<int>; vector<bool>; deque<int>; list<int>; forward_list<int>;
  set<int>; multimap<int, std::string>; unordered_map<int, long>; unordered_set<int>; queue<int>; stack<char>; bitset<65>;
  map<int, int>::iterator; vector<long>::const_iterator; unique_ptr<int>; unique_ptr<int, void (*)(int *)>; shared_ptr<int>;
  weak_ptr<int>; function<int(long)>; any; pair<long, char>; array<short, 3>; optional<int>; optional<std::string>;
  atomic<bool>; atomic<long>; complex<float>; chrono::duration<short>; chrono::milliseconds; reference_wrapper<int>;
  initializer_list<int>; tuple<char, long, short>; variant<char, short>; variant<int, std::string>;
  ostream; ifstream; stringstream; error_code; exception; runtime_error; out_of_range; mutex; thread; condition_variable`.split(
    /;\s+/,
  );
const STANDARD_HEADERS =
  `any array atomic bitset chrono complex condition_variable deque forward_list functional list map memory
  mutex optional queue set stack stdexcept string system_error fstream sstream tuple variant thread unordered_map unordered_set vector`.split(
    /\s+/,
  );

test.each([
  ['libstdc++', 'g++', []],
  ['its old string ABI', 'g++ -D_GLIBCXX_USE_CXX11_ABI=0', ['-D_GLIBCXX_USE_CXX11_ABI=0']],
  ['libc++', 'clang++ -stdlib=libc++', ['-isystem', '/usr/lib/llvm-14/include/c++/v1']],
])('the standard types have their real layouts in %s', (_, compiler, flags) => {
  const structs = STANDARD_TYPES.map((type, index) => `struct t${index} { char a; std::${type} b; char c; };`);
  const space = workspace({ 'k.hpp': [...STANDARD_HEADERS.map((name) => `#include <${name}>`), ...structs] });
  const { types } = space.report('decls', '--types', ...flags, 'k.hpp');
  expect(types.flatMap(({ unknownBecause }) => unknownBecause ?? [])).toEqual([]);
  const facts = types.map(
    ({ name, size, align }) => `static_assert(sizeof(${name}) == ${size} && alignof(${name}) == ${align});`,
  );
  space.write('k.cpp', ['#include "k.hpp"', ...facts]);
  expect(space.run(`${compiler} -std=c++17 -fsyntax-only k.cpp`)).toBe('');
});
