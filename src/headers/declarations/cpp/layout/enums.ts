/** The enums of C++: scoped or not, and with or without their enumerators. */
import type { EnumDefinition, Type } from '../../../../model/type.js';
import { spellPath } from '../../../../types/spell.js';
import type { TranslationUnit } from '../../../unit.js';
import { defineEnum, setUnderlyingType } from '../../layout/define-enum.js';
import { enumeratorsIn } from '../../layout/enumerators.js';
import { integerTypeOf } from '../../layout/integers.js';
import { onDemand } from '../../layout/nesting.js';
import type { Site } from '../../layout/site.js';
import { unlessTooLarge } from '../../limits.js';
import { type ClassHead, type Context, readWrittenType } from '../context.js';
import { resolveType } from '../resolve.js';
import type { Constants } from './names.js';

/** Declares its enumerators. Their values are worked out when one of them, or the definition, is asked for. */
export function addEnum(
  head: ClassHead,
  context: Context,
  site: Site,
  constants: Constants,
): () => EnumDefinition | undefined {
  const { source, scope, reading } = context;
  const written = enumeratorsIn(source, site.open, reading.parser);
  const defined = onDemand(() => defineEnum(site, written, fixedTypeOf(head, context)));
  const scopes = isScoped(head, context) ? [scope] : [scope, scope.parent!];
  for (const { name } of written ?? [])
    constants.add(scopes, name, { value: () => defined()?.constants.get(name), type: () => scope.type });
  return () => defined()?.definition;
}

/** `enum class Mode : char;` has a size without its enumerators. */
export function opaqueEnum(head: ClassHead, context: Context, unit: TranslationUnit): () => EnumDefinition | undefined {
  return onDemand(() => {
    const fixed = fixedTypeOf(head, context);
    const type = fixed && integerTypeOf(fixed, unit);
    const definition: EnumDefinition = { kind: 'enum', name: spellPath(context.scope.path), enumerators: [] };
    if (type) setUnderlyingType(definition, type, unit);
    return type && definition;
  });
}

function isScoped({ key }: ClassHead, { source }: Context): boolean {
  return source.keyword(key + 1) === 'tag';
}

function fixedTypeOf(head: ClassHead, context: Context): Type | undefined {
  const { bases } = head;
  if (bases.start === bases.end) return isScoped(head, context) ? { kind: 'builtin', name: 'int' } : undefined;
  const written = unlessTooLarge(() => readWrittenType(bases, context));
  return written ? resolveType(written, context.scope.parent!) : { kind: 'unknown', text: context.source.spell(bases) };
}
