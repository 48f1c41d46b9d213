import { readCppUnits } from '../../../../src/headers/declarations/cpp/read.js';
import { preprocessHeaders } from '../../../../src/headers/preprocess-headers.js';
import { parseTriple } from '../../../../src/headers/targets/triple.js';
import { disk } from '../../../../src/io/disk.js';
import { workspace } from '../../../support/workspace.js';

interface Setting {
  triple?: string;
  /** The library's further headers, by name. */
  own?: Record<string, string>;
  /** Other libraries' headers, by name. The host's own are out of sight. */
  foreign?: Record<string, string>;
}

export function readCpp(text: string, { triple = 'x86_64-linux-gnu', own = {}, foreign = {} }: Setting = {}) {
  const others = Object.entries(foreign).map(([name, content]) => [`other/${name}`, content]);
  const siblings = Object.entries(own).map(([name, content]) => [`own/${name}`, content]);
  const { root, path } = workspace({ 'own/k.hpp': text, ...Object.fromEntries([...siblings, ...others]) });
  const files = { ...disk, kindOf: (name: string) => (name.startsWith(root) ? disk.kindOf(name) : 'absent') };
  const target = parseTriple(triple);
  const options = { systemIncludeDirs: others.length > 0 ? [path('other')] : [] };
  return readCppUnits(preprocessHeaders(files, [path('own/k.hpp')], options, target).units);
}

/** The declarations that need a symbol, as written. */
export function needingSymbols(text: string): string[] {
  const { declarations, problems } = readCpp(text);
  const declared = declarations.filter(({ form }) => form === 'declared');
  return [
    ...declared.map(({ name, cpp }) => cpp?.text ?? `C ${name}`),
    ...problems.map(({ subject }) => `unread ${subject}`),
  ];
}
