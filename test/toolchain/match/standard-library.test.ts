/** The built-in description of the standard library, against the real ones. */
import { expect, test } from 'vitest';
import { decodeName } from '../../../src/names/decode.js';
import { compareEntity } from '../../../src/symbols/compare-entity.js';
import { readCpp } from '../../match/support.js';
import { workspace } from '../../support/workspace.js';

const words = (text: string) => text.trim().split(/\s+/);

const FREESTANDING = words(`size_t ptrdiff_t int8_t uint8_t int16_t uint16_t int32_t uint32_t int64_t uint64_t intptr_t
  uintptr_t intmax_t uintmax_t va_list`);

const HOSTED = words(`size_t uint64_t FILE time_t tm string wstring u16string u32string string_view wstring_view ios
  streambuf istream ostream wostream iostream filebuf ifstream ofstream fstream stringbuf istringstream ostringstream
  wstringstream string::size_type vector<int> vector<bool> vector<char>::value_type deque<int> list<int> forward_list<int>
  set<int> multiset<int> map<int,char> multimap<int,char> unordered_set<int> unordered_multiset<int>
  unordered_map<int,char> unordered_multimap<int,char> queue<int> stack<int> bitset<8> array<int,3> pair<int,char> tuple<>
  tuple<int,char> variant<int,char> optional<int> any byte unique_ptr<int> unique_ptr<int[]> shared_ptr<int> weak_ptr<int>
  function<int(char)> initializer_list<int> complex<double> valarray<int> atomic<int> reference_wrapper<int> less<>
  future<int> shared_future<int> promise<int> thread mutex recursive_mutex condition_variable unique_lock<std::mutex>
  exception bad_alloc logic_error runtime_error invalid_argument out_of_range system_error error_code error_condition
  error_category type_info type_index locale ios_base nothrow_t align_val_t monostate nullopt_t nullptr_t milli
  chrono::duration<double> chrono::duration<long,std::nano> filesystem::path`).map((name) => `std::${name}`);

const HOSTED_HEADERS =
  words(`any array atomic bitset chrono complex condition_variable cstdint cstdio ctime deque filesystem
  forward_list fstream functional future list map memory mutex optional queue set sstream stack string thread tuple
  typeindex unordered_map unordered_set valarray variant vector`);

/** The types whose symbols are not known for certain to match, without a look at any real header. */
function mismatches(compiler: string, triple: string, types: string[], includes: string[]) {
  const functions = types.map((type, index) => `void f${index}(${type} &)`);
  const { run } = workspace({
    'k.cc': [...includes.map((name) => `#include <${name}>`), ...functions.map((each) => `${each} {}`)],
  });
  const decoded = run(`${compiler} -std=c++17 -c k.cc -o k.o; llvm-nm -j --defined-only k.o`)
    .split('\n')
    .map(decodeName);
  const { declarations } = readCpp(functions.map((each) => `${each};`).join('\n'), { triple });
  return types.filter((_, index) => {
    const symbol = decoded.find((each) => each?.path[0].name === `f${index}`);
    return compareEntity(declarations[index], symbol) !== 'same';
  });
}

test.each([
  ['g++', 'x86_64-linux-gnu', [...HOSTED, 'ssize_t', 'off_t', 'pid_t']],
  ['clang++ -stdlib=libc++', 'x86_64-linux-gnu', HOSTED],
  ['x86_64-w64-mingw32-g++-posix', 'x86_64-w64-mingw32', HOSTED],
])('the standard library of %s', (compiler, triple, types) => {
  expect(mismatches(compiler, triple, types, HOSTED_HEADERS)).toEqual([]);
});

test.each(
  words(`x86_64-linux-gnu i686-linux-gnu aarch64-linux-gnu armv7-linux-gnueabihf powerpc64le-linux-gnu s390x-linux-gnu
    riscv64-linux-gnu aarch64-linux-android x86_64-unknown-freebsd x86_64-unknown-openbsd x86_64-apple-macos arm64-apple-macos
    x86_64-pc-windows-msvc i686-pc-windows-msvc aarch64-pc-windows-msvc i686-w64-mingw32 wasm32-wasi`),
)('the integer typedefs and va_list of %s', (triple) => {
  const includes = ['stddef.h', 'stdint.h', 'stdarg.h'];
  expect(mismatches(`clang++ --target=${triple} -ffreestanding -nostdlibinc`, triple, FREESTANDING, includes)).toEqual(
    [],
  );
});
