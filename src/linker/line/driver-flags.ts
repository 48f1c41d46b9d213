/** What a compiler driver makes of its own flags, and what it hands to the linker. */
import { InputError } from '../../model/errors.js';
import { readEmscriptenFlag } from './emscripten-flags.js';
import { type Argument, type Driver, type LinkLine, wordSet } from './link-line.js';
import { linkerNamed } from './programs.js';
import type { ResponseFiles } from '../../io/response-files.js';

const RUNTIME_FLAGS = wordSet(`-static -static-pie -static-libgcc -static-libstdc++ -shared-libgcc -nostdlib -nostdlib++
  -nodefaultlibs -nostartfiles -nolibc -pthread -fopenmp -fopenacc -fgnu-tm --coverage -coverage -fprofile-arcs
  -fprofile-generate -fprofile-instr-generate -fstack-protector -fstack-protector-strong -fstack-protector-all
  -stdlib=libc++ -mwindows -municode -fobjc-arc -fobjc-link-runtime`);

/** Flags of the compiler and of libtool whose next word is a value that the linker never sees. */
const WITH_VALUE = wordSet(`-I -D -U -x -B -MF -MT -MQ -MJ -include -imacros -isystem -iquote -idirafter -iprefix
  -Xclang -Xassembler -Xpreprocessor -Xcompiler -XCClinker -mllvm --param -specs -dumpdir -dumpbase
  -aux-info -gcc-toolchain -resource-dir -version-info -version-number -release -export-symbols -export-symbols-regex
  -bindir -shrext -dlopen -dlpreopen -R`);

/** The same for nvcc, where `-arch` names a GPU. */
const NVCC_WITH_VALUE = wordSet(`-arch --gpu-architecture -code --gpu-code -gencode --generate-code -ccbin
  --compiler-bindir -cudart --cudart -cudadevrt -rdc -std -Xptxas -Xnvlink -Xcudafe -Xfatbin -t --threads`);
/** nvcc hands a list with commas to the compiler or the linker, after a blank or `=`. */
const NVCC_FORWARDING = /^(?:(-Xlinker|--linker-options)|-Xcompiler|--compiler-options)$/;

const SYNONYMS = new Map([
  ['-qopenmp', '-fopenmp'],
  ['-fiopenmp', '-fopenmp'],
  ['--static', '-static'],
  ['-all-static', '-static'],
  ['-rdynamic', '--export-dynamic'],
  ['-mdll', '-shared'],
  ['-iframework', '-F'],
]);

/** Reads the driver's words from `start` on into `line` and `driver`, and gives the linker's arguments. */
export function readDriverFlags(line: LinkLine, driver: Driver, start: number, responses: ResponseFiles): Argument[] {
  const forLinker: Argument[] = [];
  const passOn = (texts: string[]): void => {
    for (const text of responses.expand(texts)) forLinker.push({ text });
  };
  const isNvcc = driver.wrapper === 'cuda';
  for (let word = start; word < line.words.length; word++) {
    const spelled = line.words[word] ?? '';
    const text = SYNONYMS.get(spelled) ?? spelled;
    const [flag = '', value = ''] = text.split(/=(.*)/s);
    const forwarding = isNvcc && NVCC_FORWARDING.exec(flag);
    const emscriptenWords = line.triple?.endsWith('emscripten') ? readEmscriptenFlag(line, word) : 0;
    if (emscriptenWords > 0) word += emscriptenWords - 1;
    else if (forwarding) {
      const list = (value || (line.words[++word] ?? '')).split(/[, ]/).filter((each) => each !== '-Wl');
      const isRuntimeFlag = (each: string): boolean => !forwarding[1] && RUNTIME_FLAGS.has(each);
      for (const each of list.filter(isRuntimeFlag)) driver.flags.add(each);
      passOn(list.filter((each) => !isRuntimeFlag(each)));
    } else if (isNvcc && NVCC_WITH_VALUE.has(flag)) word += value ? 0 : 1;
    else if (text === '-c' || text === '-E' || text === '-S') {
      throw new InputError(`with ${text} this command does not link; give the one that makes the program or library`);
    } else if (text.startsWith('-Wl,')) passOn(text.slice(4).split(','));
    else if (text === '-Xlinker') passOn(line.words.slice(++word, word + 1));
    else if (text === '-target') line.triple = line.words[++word];
    else if (flag === '--target') line.triple = value;
    else if (WITH_VALUE.has(text)) word++;
    else if (RUNTIME_FLAGS.has(text)) driver.flags.add(text);
    else if (RUNTIME_FLAGS.has(flag)) driver.flags.add(flag);
    else if (flag === '-fsanitize') value.split(',').forEach((name) => driver.sanitizers.add(name));
    else if (flag === '-fuse-ld' || flag === '--ld-path') line.linker = linkerNamed(value);
    else forLinker.push({ text, word });
  }
  if (driver.flags.has('-static-pie')) {
    driver.flags.add('-static');
    line.isPie = true;
  }
  // Wherever the driver's -static stands, the linker gets it before every input.
  return driver.flags.has('-static') ? [{ text: '-static' }, ...forLinker] : forLinker;
}
