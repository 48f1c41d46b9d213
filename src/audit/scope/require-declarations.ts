import type { HeaderSet } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import { isAudited } from '../../model/header-scope.js';
import { listOf } from '../../model/phrases.js';

/** A gate that looked at nothing must not pass. */
export function requireDeclarations(headers: HeaderSet, paths: string[]): void {
  const { files, declarations, problems, cpp, scope = [] } = headers;
  if (cpp?.instances.some(({ isExtern }) => isExtern)) return;
  if (declarations.some(({ form }) => form !== 'self-contained')) return;
  const [clue = ''] = [
    ...problems.map(({ place, message }) => ` (${place.file}:${place.line}: ${message})`),
    ...scope.filter((header) => !isAudited(header)).map(({ file, reason }) => ` (${file} was set aside: ${reason})`),
    ...files
      .flatMap((file) => file.unauditedIncludes?.() ?? [])
      .map(({ path }) => ` (to audit ${path}, which is included with <>, name it or its folder)`),
  ];
  throw new InputError(
    `${listOf(paths)}: nothing to audit: no function or variable that needs a symbol is declared${clue}`,
  );
}
