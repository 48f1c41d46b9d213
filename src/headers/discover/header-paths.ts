import { isAbsolute, relative, sep } from 'node:path';

const HEADER = /\.(h|hh|hp|hpp|hxx|h\+\+)$/i;
const CPP_TEXT = /\.(hh|hp|hpp|hxx|h\+\+|tcc|tpp|ipp|txx)$/i;

/** Whether a file is named as a header that users include. Parts such as `.inl` are read only when included. */
export function isHeaderPath(path: string): boolean {
  return HEADER.test(path);
}

export function isCppPath(path: string): boolean {
  return CPP_TEXT.test(path);
}

/** The way from a folder down to a path, if the path is inside it. */
export function pathBelow(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  return way === '..' || way.startsWith(`..${sep}`) || isAbsolute(way) ? undefined : way;
}
