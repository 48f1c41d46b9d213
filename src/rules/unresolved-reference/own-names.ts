/** A name with the library's own prefix is its own, unless there is evidence of a sister library that has it. */
import { lazy, memoize } from '../../model/collections.js';
import { looseLibraryNameOf } from '../../model/library-name.js';
import { isDynamic, type Library } from '../../model/library.js';
import { lastPartOf, libraryLabel, listOf } from '../../model/phrases.js';
import { shellWord } from '../../model/shell-words.js';
import { symbolPrefix } from '../../model/target.js';
import { prefixOf } from '../../symbols/name-prefix.js';
import type { CheckContext } from '../check-context.js';
import type { Draft } from '../rule.js';

export interface Judgement extends Pick<Draft, 'severity' | 'details' | 'help' | 'group'> {
  /** Ends the message. */
  fault: string;
  /** The library itself was meant to define it. */
  isOwn?: boolean;
}

interface Use {
  symbol: string;
  name: string;
  prefix: string;
  /** The libraries that use it, for messages. */
  user: string;
}

interface Sister {
  /** Where the evidence shows which it is. */
  library?: Library;
  /** In a sentence. */
  evidence: string;
}

export function judgeOwnName(use: Use, context: CheckContext): Judgement {
  const sister = sisterWith(use, context);
  return sister ? inSister(sister, use, context) : withoutSister(use, context);
}

/** Only the library's own files are evidence: its headers, and its shared twin. What else is installed is not. */
function sisterWith({ symbol, name, prefix }: Use, context: CheckContext): Sister | undefined {
  const twin = context.relatives.twinDependencies();
  const library = twin?.defining(symbol);
  const depends = 'The shared build of this library depends on';
  if (library) return { library, evidence: `${depends} ${libraryLabel(library)}, which defines it.` };

  const namesakes = sisterHeadersOf(context).filter(({ prefixes }) => prefixes().has(prefix));
  const declaring = namesakes.find(({ names }) => names.has(lastPartOf(name)));
  if (declaring) return { evidence: `It is declared in ${declaring.path}, a header of another library.` };
  if (twin?.unread.length) return { evidence: `${depends} ${listOf(twin.unread)}, which could not be read.` };
  // Where the dependencies are on record and lack the name, a shared prefix is no evidence of a sister.
  if (twin || context.build.libraries.some(isDynamic) || !namesakes[0]) return undefined;
  return { evidence: `Another library has names that start with ${prefix} too, in ${namesakes[0].path}.` };
}

/** An included header of which the build defines something is its own, even if it is not audited. */
const sisterHeadersOf = memoize(({ headers, build }: CheckContext) => {
  const isDefined = (name: string): boolean => build.definitions.has(symbolPrefix(build.target) + name);
  return [...(headers.foreignNames?.() ?? [])]
    .filter(([, names]) => ![...names].some(isDefined))
    .map(([path, names]) => ({ path, names, prefixes: lazy(() => new Set([...names].map(prefixOf))) }));
});

function inSister({ library, evidence }: Sister, { symbol, user }: Use, context: CheckContext): Judgement {
  const { areComplete, origin, unread } = context.dependencies;
  const provider = library ?? context.relatives.neighbourDefining(symbol);
  const needed = provider ? libraryLabel(provider) : 'a sister library';
  const flag = provider ? flagFor(provider) : 'that library';
  return {
    severity: areComplete && unread().length === 0 ? 'error' : 'warning',
    fault: `which needs ${needed} for it`,
    details: [evidence],
    help: origin ? `Add ${flag} to ${origin}.` : `Tell users to link ${flag} too, and name it here with --dep.`,
    group: `names that ${user} uses need ${needed}`,
  };
}

function withoutSister({ symbol, prefix, user }: Use, { dependencies, relatives }: CheckContext): Judgement {
  const { origin, unread } = dependencies;
  const severity = unread().length === 0 ? 'error' : 'warning';
  const likeness = `It starts with ${prefix} like the library's own names`;
  const neighbour = relatives.neighbourDefining(symbol);
  if (neighbour) {
    const label = libraryLabel(neighbour);
    const remedy = origin
      ? `add ${flagFor(neighbour)} to ${origin}`
      : `name it with --dep ${shellWord(neighbour.path)}`;
    return {
      severity,
      fault: 'and no known dependency defines it',
      details: [`${likeness}, but ${label} in the same folder defines it.`],
      help: `If users link that too, ${remedy}.`,
      group: `names are used by ${user}, and defined only in ${label}, which is no known dependency`,
    };
  }
  return {
    severity,
    isOwn: true,
    fault: 'and defined nowhere',
    details: [`${likeness}, so no dependency is likely to have it.`],
    help: 'Define it, or add its source file to the build. If a sister library has it, name that with --dep.',
    group: `names of the library's own are used by ${user}, and defined nowhere`,
  };
}

function flagFor(library: Library): string {
  return library.target.abi === 'msvc' ? libraryLabel(library) : `-l${looseLibraryNameOf(library.path)}`;
}
