/** How the programs that were built against a release use its types. */
import { lazy, memoize } from '../model/collections.js';
import type { ReadLibrary } from '../model/release.js';
import type { RecordDefinition, TypeDefinition } from '../model/type.js';
import { bareNameOf } from '../names/decoration.js';
import { decodeSymbol } from '../names/identity.js';
import { isConstructor } from '../symbols/special-members.js';
import type { HiddenTest } from '../types/changes/members.js';
import { TypeUsage } from '../types/changes/usage.js';
import type { Root } from '../types/changes/uses.js';
import { familiarName } from '../types/familiar.js';
import { spellPath } from '../types/spell.js';

/** Debug information may also have fields that the headers show only to the library's own build. */
export function hiddenTest({ declared, compiled }: ReadLibrary): HiddenTest {
  const byName = lazy(() => new Map(declared?.definitions.map((each) => [each.name, each])));
  const fieldNamesOf = memoize(({ fields }: RecordDefinition) => new Set(fields.map(({ name }) => name)));
  return (record, field) => {
    const seen = compiled && record.name !== '' ? byName().get(record.name) : undefined;
    const isUnseen = seen && seen.kind !== 'enum' && !seen.unknownBecause && !fieldNamesOf(seen).has(field.name);
    return Boolean(isUnseen || declared?.isHidden(record, field));
  };
}

/** Headers show best how programs use a type, since they alone leave the library's internals out. */
export function usageOf(library: ReadLibrary): TypeUsage {
  const { declared, compiled, symbols, target } = library;
  const constructors = new Map(declared?.constructors);
  const roots = symbols.flatMap((symbol): Root[] => {
    if (symbol.isInternal) return [];
    const decoded = decodeSymbol(symbol.symbol, target);
    const type = symbol.type ?? symbol.debugType;
    if (!decoded) return [{ name: bareNameOf(symbol.symbol, target), type }];
    if (decoded.role !== 'function' && decoded.role !== 'variable') return [];
    const owner = spellPath(decoded.path.slice(0, -1));
    if (!declared && isConstructor(decoded)) constructors.set(owner, 'public');
    return [{ name: familiarName({ path: decoded.path }), type, owner }];
  });
  const isPublic = (definition: TypeDefinition): boolean =>
    Boolean(declared?.isPublic(definition) || compiled?.isPublic(definition));
  return new TypeUsage(roots, {
    definitions: (declared ?? compiled)?.definitions,
    isPublic,
    isHidden: hiddenTest(library),
    constructors,
  });
}
