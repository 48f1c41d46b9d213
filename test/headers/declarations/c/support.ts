import { readHeaders } from '../../../../src/headers/read-headers.js';
import { parseTriple } from '../../../../src/headers/targets/triple.js';
import { disk } from '../../../../src/io/disk.js';
import { workspace } from '../../../support/workspace.js';

export function readC(source: string | string[], { target = 'x86_64-linux-gnu', files = {}, ...options } = {}) {
  const folder = workspace({ 'k.h': source, ...files });
  const request = { language: 'c' as const, systemIncludeDirs: [folder.path('system')], ...options };
  return readHeaders(disk, [folder.path('k.h')], request, parseTriple(target));
}
