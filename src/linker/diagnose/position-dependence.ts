import { type AbsoluteRelocation, isDynamic } from '../../model/library.js';
import type { PositionDependent, Resolution } from '../../model/link.js';
import { whatLocalizes } from '../inputs/version-scripts.js';
import type { LinkContext } from './context.js';
import { LiveCode } from './live-code.js';

/** The linked members whose relocations the linker cannot put into a shared library or a PIE. */
export function findPositionDependent(context: LinkContext, resolution: Resolution): PositionDependent[] {
  const { line, cache } = context;
  const isShared = line.output === 'shared';
  const isPie = line.output === 'executable' && (line.isPie ?? cache.platform.defaultsToPie);
  if (cache.platform.target.format !== 'elf' || !(isShared || isPie)) return [];

  const isPreemptible = (name: string): boolean => {
    const definition = resolution.definitions.get(name);
    if (!definition || isDynamic(definition.library)) return true;
    const isUsedAsHidden = resolution.references.get(name)?.some(({ symbol }) => symbol?.visibility === 'hidden');
    const isBoundLocally = line.mayBindLocally || line.hasOtherVersions || whatLocalizes(definition, line);
    return definition.symbol.visibility === 'default' && !isUsedAsHidden && !isBoundLocally;
  };
  const isRefused = ({ symbol, onlyIfShared, onlyIfPreemptible, onlyLld }: AbsoluteRelocation): boolean => {
    if (onlyLld && (resolution.linker !== 'lld' || line.allowsTextRelocations)) return false;
    if (onlyIfPreemptible) return isShared && isPreemptible(symbol);
    return isShared || !onlyIfShared;
  };

  const liveCode = new LiveCode(context, resolution);
  return resolution.linked.flatMap((linked) => {
    const { input, library, member } = linked;
    // A distribution whose compiler makes PIEs by default builds its own archives to fit them.
    if (input.isImplicit || isDynamic(library) || (!isShared && cache.isInSystemFolder(library.path))) return [];
    const [first, ...others] = cache.withRelocations(library, member)?.absoluteRelocations?.filter(isRefused) ?? [];
    if (!first) return [];
    const isCertain = [first, ...others].some(({ symbol }) => liveCode.keepsRelocation(symbol, linked));
    return { linked, relocation: first, count: others.length + 1, isCertain };
  });
}
