import { lazy } from '../../model/collections.js';
import type { Target } from '../../model/target.js';

function setOf(names: string, suffix: string): () => Set<string> {
  return lazy(() => new Set(names.split(/\s+/).map((name) => name + suffix)));
}

/** Those that a compiler brings with it, even where there is no C library. */
const freestanding = setOf('float iso646 limits stdalign stdarg stdatomic stdbool stddef stdint stdnoreturn', '.h');

const iso = setOf(
  `assert complex ctype errno fenv inttypes locale math setjmp signal stdbit stdckdint stdio stdlib string tgmath threads
  time uchar wchar wctype`,
  '.h',
);

/** POSIX's, and the few more that the C libraries of Unix have in common. */
const posix = setOf(
  `aio alloca arpa/inet byteswap cpio dirent dlfcn endian err execinfo fcntl features fnmatch ftw getopt glob grp iconv
  ifaddrs langinfo libgen malloc memory monetary mqueue net/if netdb netinet/in netinet/tcp nl_types poll pthread pwd
  regex sched search semaphore spawn strings sys/cdefs sys/file sys/ioctl sys/ipc sys/mman sys/msg sys/param sys/poll
  sys/resource sys/select sys/sem sys/shm sys/socket sys/stat sys/statvfs sys/time sys/times sys/types sys/uio sys/un
  sys/utsname sys/wait syslog tar termios ucontext unistd utime utmpx wordexp`,
  '.h',
);

const cpp = setOf(
  `algorithm any array atomic barrier bit bitset cassert ccomplex cctype cerrno cfenv cfloat charconv chrono cinttypes
  ciso646 climits clocale cmath codecvt compare complex concepts condition_variable coroutine csetjmp csignal cstdalign
  cstdarg cstdbool cstddef cstdint cstdio cstdlib cstring ctgmath ctime cuchar cwchar cwctype cxxabi.h deque exception
  execution expected filesystem flat_map flat_set format forward_list fstream functional future generator
  initializer_list iomanip ios iosfwd iostream istream iterator latch limits list locale map mdspan memory
  memory_resource mutex new numbers numeric optional ostream print queue random ranges ratio regex scoped_allocator
  semaphore set shared_mutex source_location span spanstream sstream stack stacktrace stdexcept stdfloat stop_token
  streambuf string string_view syncstream system_error thread tuple type_traits typeindex typeinfo unordered_map
  unordered_set utility valarray variant vector version`,
  '',
);

const INTRINSICS = /^(\w*intrin|arm_(neon|acle|sve)|altivec|cpuid|wasm_simd128|unwind)\.h$/;
const UNIX_FOLDERS = /^(sys|machine|net|netinet6?|arpa)\//;
const LINUX_FOLDERS = /^(bits|gnu|asm|asm-generic|linux)\//;
const LINUX_KERNEL = /^linux\//;
const ANDROID_NDK = /^(android|aaudio)\//;
const EMSCRIPTEN_SDK = /^emscripten[./]/;
const FUCHSIA_SDK = /^zircon\//;
const WINDOWS_SDK =
  /^(win(dows|sock2?|def|nt|base|error|user|crypt|apifamily|svc|ioctl|http)|ws2(tcpip|def|ipdef)|mswsock|basetsd|basetyps|minwindef|objbase|ole2|unknwn|guiddef|sal|specstrings|sdkddkver|tchar|crtdefs|crtdbg|corecrt|vcruntime|_mingw|p(sh|op)pack\d?|shlobj|shellapi|iphlpapi|win(gdi|reg|nls|ternl|inet|con)|wtypes(base)?|oaidl|objidl|oleauto|combaseapi|initguid|mmsystem|commctrl|shlwapi|psapi|dbghelp|setupapi|ntdef|ntstatus|d3d(9|1[012])(_\d)?|dxgi(\d_\d)?|d2d1|dwrite|dxva2api|dsound|dinput|xaudio2|mfapi)\.h$/i;
const WINDOWS_RUNTIME = /^(io|process|direct|conio|share|excpt|rpc|rpcndr)\.h$/i;
/** Those of POSIX's and the compiler's that Microsoft's C runtime has, and those that MinGW adds. */
const IN_MICROSOFT_RUNTIME = /^(fcntl|malloc|memory|search|intrin|sys\/(types|stat|timeb|utime|locking))\.h$/i;
const IN_MINGW_RUNTIME = /^(unistd|dirent|getopt|libgen|strings|utime|ftw|sys\/(time|param|file|cdefs))\.h$/i;
const APPLE_SDK =
  /^(TargetConditionals\.h|Availability\w*\.h|MacTypes\.h|xlocale\.h|(mach|mach-o|libkern|dispatch|objc|Core(Foundation|Services|Graphics|Audio|Video|Media|Text|Image|Data|Location|Bluetooth|Motion|ML|MIDI)|Foundation|AppKit|UIKit|Cocoa|Carbon|IOKit|Security|Metal|ApplicationServices|CommonCrypto|Audio(Toolbox|Unit)|VideoToolbox|AVFoundation|QuartzCore|Accelerate|SystemConfiguration|CFNetwork|IOSurface|OpenGL(ES)?|xpc|ImageIO|WebKit|WatchKit|MetalKit|GLKit|MapKit|StoreKit|Network|Photos|MobileCoreServices|UniformTypeIdentifiers|UserNotifications|JavaScriptCore|simd)\/.*|os\/(availability|base|lock|log|object|signpost)\.h)$/;

export function isCompilerHeader(name: string): boolean {
  return freestanding().has(name) || INTRINSICS.test(name);
}

export function isCppStandardHeader(name: string): boolean {
  return cpp().has(name);
}

/** A name that no header of the audited library may take over. */
export function isStandardHeader(name: string, { os }: Target): boolean {
  if (freestanding().has(name) || iso().has(name) || posix().has(name) || cpp().has(name)) return true;
  return os === 'windows' && WINDOWS_SDK.test(name);
}

/** A header that comes with the target's compiler, C library or SDK. */
export function isPlatformHeader(name: string, target: Target): boolean {
  if (isStandardHeader(name, target) || INTRINSICS.test(name) || UNIX_FOLDERS.test(name)) return true;
  if (target.os === 'windows') return WINDOWS_RUNTIME.test(name);
  if (target.abi === 'apple') return APPLE_SDK.test(name);
  return (target.os === 'linux' || target.os === 'android') && LINUX_FOLDERS.test(name);
}

/** A header that every installation of the target's toolchain has. */
export function isAlwaysInstalled(name: string, target: Target): boolean {
  if (freestanding().has(name) || iso().has(name) || cpp().has(name)) return true;
  if (target.os === 'windows') {
    const lists = [WINDOWS_SDK, WINDOWS_RUNTIME, IN_MICROSOFT_RUNTIME];
    return lists.some((list) => list.test(name)) || (target.abi === 'gnu' && IN_MINGW_RUNTIME.test(name));
  }
  if (target.abi === 'apple' && APPLE_SDK.test(name)) return true;
  const isLinuxOnly = /^(byteswap|endian|features|malloc)\.h$/.test(name);
  return target.os !== 'none' && posix().has(name) && (target.os === 'linux' || !isLinuxOnly);
}

export function isWindowsSdkHeader(name: string): boolean {
  return WINDOWS_SDK.test(name);
}

export function isAppleSdkHeader(name: string): boolean {
  return APPLE_SDK.test(name);
}

/** Whether a header that was not found comes with the SDK of another system than the target. */
export function isOfOtherSystem(name: string, { os }: Target): boolean {
  if (ANDROID_NDK.test(name)) return os !== 'android';
  if (EMSCRIPTEN_SDK.test(name)) return os !== 'emscripten';
  // The target's own Linux, Windows and Apple headers are always found, if only as stand-ins.
  return LINUX_KERNEL.test(name) || FUCHSIA_SDK.test(name) || WINDOWS_SDK.test(name) || APPLE_SDK.test(name);
}
