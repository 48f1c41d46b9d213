import type { HeaderSet } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import { isAudited } from '../../model/header-scope.js';
import { listOf } from '../../model/phrases.js';

export function hasSomethingToAudit({ declarations, cpp }: HeaderSet): boolean {
  return (
    declarations.some(({ form }) => form !== 'self-contained') || !!cpp?.instances.some(({ isExtern }) => isExtern)
  );
}

/** A gate that looked at nothing must not pass. */
export function requireDeclarations(headers: HeaderSet, paths: string[]): void {
  if (hasSomethingToAudit(headers)) return;
  const { files, problems, scope = [] } = headers;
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
