import { extname } from 'node:path';
import { decodeText, peek } from '../../io/text.js';
import type { FileSystem } from '../../model/file-system.js';
import { withoutComments } from '../../model/source-text.js';

const HEADER = /\.(h|hh|hp|hpp|hxx|h\+\+)$/i;
const CPP_TEXT = /\.(hh|hp|hpp|hxx|h\+\+|tcc|tpp|ipp|txx)$/i;
const SAMPLE_BYTES = 8192;
const FIRST_DIRECTIVE =
  /^#[ \t]*(?:ifn?def[ \t]+\w+\s*\n\s*#|if[ \t]+!?defined|pragma[ \t]+once|include[ \t]*["<]|define[ \t]+[A-Z_]{2})/;
/** Another name for one header, as `QString` is for `qstring.h`. */
const ONLY_FORWARDS = /^#[ \t]*include.*$/;

/** Whether a file is named as a header that users include. Parts such as `.inl` are read only when included. */
export function isHeaderPath(path: string): boolean {
  return HEADER.test(path);
}

/** Whether a file in a folder is a header: by its name, or, if it has no extension, by its first lines. */
export function isHeaderFile(files: FileSystem, path: string): boolean {
  if (extname(path) !== '') return isHeaderPath(path);
  const code = withoutComments(decodeText(peek(files, path, SAMPLE_BYTES))).trim();
  return FIRST_DIRECTIVE.test(code) && !ONLY_FORWARDS.test(code);
}

export function isCppPath(path: string): boolean {
  return CPP_TEXT.test(path);
}

/** A file that is yet to be written can only be told by its name. */
export function isHeaderAt(files: FileSystem, path: string): boolean {
  return files.kindOf(path) === 'file' ? isHeaderFile(files, path) : isHeaderPath(path);
}
