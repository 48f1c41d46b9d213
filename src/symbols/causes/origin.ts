/** The name itself tells how, or for what system, its user was built. */
import type { Cause } from '../../model/match.js';
import type { CauseFinder } from './wanted.js';

const INSTRUMENTATION: [names: RegExp, flag: string][] = [
  [/^__(?:asan|lsan|sanitizer)_/, '-fsanitize=address'],
  [/^__ubsan_/, '-fsanitize=undefined'],
  [/^__tsan_/, '-fsanitize=thread'],
  [/^__msan_/, '-fsanitize=memory'],
  [/^__hwasan_/, '-fsanitize=hwaddress'],
  [/^(?:__gcov_|llvm_gc(?:da|ov)_)/, '--coverage'],
  [/^__llvm_profile_/, '-fprofile-instr-generate'],
];

/** The flag that links the runtime of an instrumented build's name. Those runtimes are never read. */
export function instrumentationFlagOf(name: string): string | undefined {
  return name.startsWith('__') || name.startsWith('llvm_')
    ? INSTRUMENTATION.find(([pattern]) => pattern.test(name))?.[1]
    : undefined;
}

/** Whether a driver with these flags links the runtime that has the name. */
export function bringsRuntimeOf(name: string, flags: readonly string[]): boolean {
  const flag = instrumentationFlagOf(name);
  if (!flag?.startsWith('-fsanitize'))
    return flag !== undefined && flags.some((each) => /^--?(?:coverage|fprofile)/.test(each));
  const sanitizers = flags.flatMap((each) => /^-fsanitize=(.*)/s.exec(each)?.[1]!.split(',') ?? []);
  // Clang's runtimes all hold the parts that the sanitizers share, and that for undefined behaviour.
  return /^__(?:lsan|ubsan|sanitizer)_/.test(name) ? sanitizers.length > 0 : sanitizers.includes(flag.split('=')[1]!);
}

export const instrumentedBuild: CauseFinder = ({ name }) => {
  const flag = instrumentationFlagOf(name);
  if (!flag) return undefined;
  return origin(
    'instrumented',
    `Only code that is compiled with ${flag} uses it`,
    `Rebuild its user without ${flag}, or link every program with that flag.`,
  );
};

/** The release of glibc that added each name which ordinary code comes to use, mostly through a header's renaming. */
const NEW_IN_GLIBC: [names: RegExp, release: string][] = [
  [/^(?:stdc_\w+_u(?:c|s|i|ll?)|pidfd_(?:spawnp?|getpid))$/, '2.39'],
  [/^(?:__isoc23_\w+|(?:str|wcs)l(?:cpy|cat)|__(?:str|wcs)l(?:cpy|cat)_chk)$/, '2.38'],
  [/^arc4random(?:_buf|_uniform)?$/, '2.36'],
  [/^(?:_dl_find_object|epoll_pwait2)$/, '2.35'],
  [/^(?:closefrom|close_range|_Fork|__\w+_time64|__(?:time|gettimeofday|clock_gettime|nanosleep)64)$/, '2.34'],
  [/^(?:[fl]?stat(?:64)?|fstatat(?:64)?|mknod(?:at)?|mallinfo2)$/, '2.33'],
  [/^(?:__libc_single_threaded|sigdescr_np|strerror(?:name|desc)_np)$/, '2.32'],
  [/^(?:gettid|pthread_(?:cond_clockwait|mutex_clocklock|rwlock_clock(?:rd|wr)lock)|sem_clockwait)$/, '2.30'],
  [/^(?:fcntl64|statx|renameat2)$/, '2.28'],
  [/^(?:memfd_create|copy_file_range)$/, '2.27'],
  [/^(?:getrandom|getentropy|explicit_bzero|__explicit_bzero_chk)$/, '2.25'],
];

export const newerGlibc: CauseFinder = ({ name, version, declaration }, { build: { target } }) => {
  if (declaration || target.os !== 'linux' || target.abi !== 'gnu') return undefined;
  const release = version
    ? /^GLIBC_([\d.]+)$/.exec(version)?.[1]
    : NEW_IN_GLIBC.find(([names]) => names.test(name))?.[1];
  if (!release) return undefined;
  return origin(
    'newer-glibc',
    `It came with glibc ${release}, so its user was built on a newer system`,
    `Rebuild its user against this system's glibc, or use a system with glibc ${release} or later.`,
  );
};

/** Bionic's headers turn `errno`, `stderr`, `assert` and fortified calls into these. */
const OF_ANDROID =
  /^(?:__errno|__sF|__assert2|__get_h_errno|__(?:strlen|strr?chr|memchr|FD_(?:SET|CLR|ISSET))_chk|__system_property_\w+|__android_log_\w+|android_set_abort_message|std::__ndk1::.*)$/s;

export const androidLibrary: CauseFinder = ({ name, declaration }, { build: { target } }) => {
  if (declaration || target.os !== 'linux' || !OF_ANDROID.test(name)) return undefined;
  return origin(
    'android',
    `It is a name of Android's C library${name === '__errno' ? ', and of newlib' : ' or NDK'}, so its user was built for another system than Linux`,
    "Use that library's build for Linux, or link with the compiler of the Android NDK.",
  );
};

function origin(id: string, found: string, help: string): Cause {
  return { id, category: 'hint', symbols: [], found, help };
}
