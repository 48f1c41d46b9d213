import { decodeText } from '../io/text.js';
import type { Region } from './region.js';

const SAMPLE_SIZE = 512;
const LFS_POINTER = /^version https:\/\/git-lfs\./;

/** Matched against one character for each byte. */
/* eslint-disable no-control-regex */
const SIGNATURES: [RegExp, string][] = [
  [/^\x1f\x8b/, 'gzip data; unpack it first'],
  [/^\xfd7zXZ/, 'xz data; unpack it first'],
  [/^BZh\d/, 'bzip2 data; unpack it first'],
  [/^\x28\xb5\x2f\xfd/, 'zstd data; unpack it first'],
  [/^PK\x03\x04/, 'a zip file; unpack it first'],
  [/^7z\xbc\xaf/, 'a 7-Zip file; unpack it first'],
  [/^[^]{257}ustar/, 'a tar file; unpack it first'],
  [/^\xed\xab\xee\xdb/, 'an RPM package; unpack it first'],
  [/^!<(arch|thin)>\r\n/, 'an archive whose line ends were converted, as if it were text'],
  [/^<(bigaf|aiaff)>\n/, 'an AIX archive, a format that is not read'],
  [/^\x01[\xdf\xf7]/, 'an XCOFF file, a format that is not read'],
  [/^\xf0[^]\0\0/, 'an OMF library, a format that is not read'],
  [/^\xca\xfe\xba\xbe/, 'a Java class file'],
  [/^Microsoft C\/C\+\+ /, 'a PDB file; of debug information, only DWARF is read'],
  [/^(gpch|CPCH)/, 'a precompiled header'],
  [/^%PDF/, 'a PDF document'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'an image'],
  [/^\0+$/, 'nothing but zeros'],
];
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x1a]/;
/* eslint-enable no-control-regex */

const TEXT_SIGNATURES: [RegExp, string][] = [
  [LFS_POINTER, 'a Git LFS pointer; `git lfs pull` fetches the real file'],
  [/^\s*<(!doctype html|html)/i, 'a web page, perhaps from a failed download'],
  [/^#!/, 'a script'],
  [/^# .* - a libtool object file/, 'a libtool object file; give the .o file that it names'],
  [/^; ModuleID/, 'LLVM IR as text; llvm-as makes bitcode of it'],
  [/^[\w./+-]+\.(so|dylib|a)[\d.]*$/, 'a symlink that was checked out as text'],
  [/^[ \t]*#[ \t]*(include|define|if|pragma)/m, 'C or C++ source'],
];

export function isLfsPointer(region: Region): boolean {
  return LFS_POINTER.test(decodeText(sampleOf(region)));
}

/** What a file of no known format is instead. Completes the sentence "It ...". */
export function lookalikeOf(region: Region): string {
  if (region.size === 0) return 'is empty';
  const sample = sampleOf(region);
  const text = decodeText(sample);
  const firstBytes = [...sample.subarray(0, 8)].map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
  const known =
    firstMatch(SIGNATURES, sample.toString('latin1')) ??
    (CONTROL_CHARACTER.test(text) ? undefined : (firstMatch(TEXT_SIGNATURES, text) ?? 'text'));
  return known ? `looks like ${known}` : `starts with the bytes ${firstBytes}`;
}

function sampleOf(region: Region): Buffer {
  return region.readUpTo(0, SAMPLE_SIZE, 'the header').raw();
}

function firstMatch(signatures: [RegExp, string][], text: string): string | undefined {
  return signatures.find(([pattern]) => pattern.test(text))?.[1];
}
