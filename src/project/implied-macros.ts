/** The macros that a compiler's switches define and undefine. Where GCC and Clang differ, these are GCC's. */

export type Syntax = 'gnu' | 'msvc';

const FAST_MATH = '__FAST_MATH__ __FINITE_MATH_ONLY__=1 __NO_MATH_ERRNO__';
const NO_FAST_MATH = '!__FAST_MATH__ __FINITE_MATH_ONLY__=0 !__NO_MATH_ERRNO__';
const OPTIMIZED = '__OPTIMIZE__ !__NO_INLINE__';

/** Every row that matches applies, in order. `!NAME` undefines. */
const SWITCHES: Record<Syntax, [flag: RegExp, macros: string][]> = {
  gnu: [
    [/^-pthreads?$/, '_REENTRANT'],
    [/^-fopenmp(=.*)?$/, '_OPENMP=201511 _REENTRANT'],
    [/^-fno-openmp$/, '!_OPENMP'],
    [/^-fopenacc$/, '_OPENACC=201711 _REENTRANT'],
    [/^-O(\d*|[szg]|fast)$/, `${OPTIMIZED} !__OPTIMIZE_SIZE__`],
    [/^-O0$/, '!__OPTIMIZE__ __NO_INLINE__'],
    [/^-O[sz]$/, '__OPTIMIZE_SIZE__'],
    [/^-(Ofast|ffast-math)$/, FAST_MATH],
    [/^-fno-fast-math$/, NO_FAST_MATH],
    [/^-ffinite-math-only$/, '__FINITE_MATH_ONLY__=1'],
    [/^-fno-math-errno$/, '__NO_MATH_ERRNO__'],
    [/^-fpi[ce]$/, '__PIC__=1 __pic__=1'],
    [/^-fPI[CE]$/, '__PIC__=2 __pic__=2'],
    [/^-fpie$/, '__PIE__=1 __pie__=1'],
    [/^-fPIE$/, '__PIE__=2 __pie__=2'],
    [/^-fno-(pi[ce]|PI[CE])$/, '!__PIC__ !__pic__ !__PIE__ !__pie__'],
    [/^-fexceptions$/, '__EXCEPTIONS'],
    [/^-fno-exceptions$/, '!__EXCEPTIONS !__cpp_exceptions'],
    [/^-fno-rtti$/, '!__GXX_RTTI !__cpp_rtti'],
    [/^-fno-threadsafe-statics$/, '!__cpp_threadsafe_static_init'],
    [/^-fchar8_t$/, '__cpp_char8_t=201811L'],
    [/^-fno-char8_t$/, '!__cpp_char8_t'],
    [/^-fcoroutines$/, '__cpp_impl_coroutine=201902L'],
    [/^-f(unsigned|no-signed)-char$/, '__CHAR_UNSIGNED__'],
    [/^-f(signed|no-unsigned)-char$/, '!__CHAR_UNSIGNED__'],
    [/^-fshort-wchar$/, '__SIZEOF_WCHAR_T__=2 __WCHAR_WIDTH__=16 __WCHAR_MIN__=0 __WCHAR_MAX__=0xffff'],
    [/^-ffreestanding$/, '__STDC_HOSTED__=0'],
    [/^-fgnu89-inline$/, '__GNUC_GNU_INLINE__ !__GNUC_STDC_INLINE__'],
    [/^-fblocks$/, '__BLOCKS__'],
    [/^-fstack-protector$/, '__SSP__'],
    [/^-fstack-protector-all$/, '__SSP_ALL__=2'],
    [/^-fstack-protector-strong$/, '__SSP_STRONG__=3'],
    [/^-fcf-protection(=full)?$/, '__CET__=3'],
    [/^-fsanitize=(.*,)?address\b/, '__SANITIZE_ADDRESS__'],
    [/^-fsanitize=(.*,)?thread\b/, '__SANITIZE_THREAD__'],
  ],
  msvc: [
    [/^-MDd?$/, '_DLL'],
    [/^-M[DT]d$/, '_DEBUG'],
    [/^-GR-$/, '!_CPPRTTI'],
    [/^-J$/, '_CHAR_UNSIGNED'],
    [/^-arch:AVX/, '__AVX__'],
    [/^-arch:AVX(2|512)$/, '__AVX2__'],
  ],
};

/** Each x86 extension, as after `-m`, and those that it turns on as well. */
// prettier-ignore
const X86_EXTENSIONS = new Map(Object.entries({
  mmx: '', sse: '', sse2: 'sse', sse3: 'sse2', ssse3: 'sse3', 'sse4.1': 'ssse3', 'sse4.2': 'sse4.1 popcnt crc32',
  avx: 'sse4.2 xsave', avx2: 'avx', fma: 'avx', f16c: 'avx', avx512f: 'avx2',
  avx512bw: 'avx512f', avx512cd: 'avx512f', avx512dq: 'avx512f', avx512vl: 'avx512f',
  aes: 'sse2', pclmul: 'sse2', sha: 'sse2',
  popcnt: '', crc32: '', xsave: '', bmi: '', bmi2: '', lzcnt: '', movbe: '', adx: '', rdrnd: '', rdseed: '',
}));
/** Options that stand for several extensions, and have no macro of their own. */
const X86_SETS = new Map([
  ['sse4', 'sse4.2'],
  ['arch=x86-64-v2', 'sse4.2'],
  ['arch=x86-64-v3', 'avx2 bmi bmi2 f16c fma lzcnt movbe'],
  ['arch=x86-64-v4', 'arch=x86-64-v3 avx512bw avx512cd avx512dq avx512vl'],
]);

/** Each in the form of `-D`, or as `!NAME` if the switch undefines it. */
export function macrosImpliedBy(flag: string, syntax: Syntax): string[] {
  if (syntax === 'gnu' && flag.startsWith('-m')) return x86Macros(flag.slice('-m'.length));
  return SWITCHES[syntax].flatMap(([pattern, macros]) => (pattern.test(flag) ? macros.split(' ') : []));
}

function x86Macros(option: string): string[] {
  const macroOf = (extension: string): string => `__${extension.toUpperCase().replace('.', '_')}__`;
  if (!option.startsWith('no-')) return extensionsOf(option).map(macroOf);
  // To turn one off is to turn off all that need it. -mno-sse4 means both of its halves.
  const off = option === 'no-sse4' ? 'sse4.1' : option.slice('no-'.length);
  return [...X86_EXTENSIONS.keys()]
    .filter((each) => extensionsOf(each).includes(off))
    .map((each) => `!${macroOf(each)}`);
}

function extensionsOf(name: string): string[] {
  const implied = (X86_EXTENSIONS.get(name) ?? X86_SETS.get(name) ?? '').split(' ').filter(Boolean);
  return [...(X86_EXTENSIONS.has(name) ? [name] : []), ...implied.flatMap(extensionsOf)];
}
