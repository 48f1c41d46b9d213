/** Finds the libraries' debug information. The reader of DWARF is loaded only if there is some. */
import type { Container } from '../../binaries/debug/container.js';
import { openExtent } from '../../binaries/debug/open.js';
import { findDwarf, type Search, searchIn } from '../../binaries/debug/search.js';
import { lazy, memoize } from '../../model/collections.js';
import type { DebugDefinition, DebugInfo, DebugOptions, DebugProblem } from '../../model/debug-info.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { isDynamic, type Library, type LinkSymbol, type Member, type PlacedSymbol } from '../../model/library.js';
import { bareNameOf } from '../../names/decoration.js';

export async function readDebugInfo(
  files: FileSystem,
  libraries: readonly Library[],
  { debugInfo = true, debugDirs = [] }: DebugOptions,
): Promise<DebugInfo> {
  const absent = debugDirs.find((folder) => files.kindOf(folder) !== 'folder');
  if (absent !== undefined) throw new InputError(`${absent}: no such folder of debug files`);
  const log = new ProblemLog();
  const search = lazy(() => searchIn(files, debugDirs));
  const holders = new Map<Member, Holder>();
  const described = new Set<Library>();
  for (const library of debugInfo ? libraries : []) {
    for (const member of library.members) {
      const holder =
        member.debugExtent && log.guarding(library, member)(() => holderOf(search(), library, member, log));
      if (!holder) continue;
      holders.set(member, holder);
      described.add(library);
    }
  }
  return {
    described,
    namesPdb: log.namesPdb,
    definitionOf: holders.size > 0 ? await definitionReader(search(), holders, log) : () => undefined,
    isDamaged: ({ member }) => log.damaged.has(member),
    problems: () => [...log.problems.values()],
  };
}

/** Gives a member's own bytes, and the file that has its DWARF. */
type Holder = () => { binary: Container; dwarf: Container };

/** An object is known to hold DWARF, and is not opened until one of its symbols is asked for. */
function holderOf(search: Search, library: Library, member: Member, log: ProblemLog): Holder | undefined {
  const open = lazy(() => openExtent(search.files, member.debugExtent!));
  if (!isDynamic(library)) return () => ({ binary: open(), dwarf: open() });
  const binary = open();
  const { container: dwarf, stale } = findDwarf(search, binary);
  log.namesPdb ||= !dwarf && Boolean(binary.namesPdb?.());
  if (stale) log.add({ library, cause: 'absent', reason: `${stale} is from another build` });
  return dwarf && (() => ({ binary, dwarf }));
}

async function definitionReader(
  search: Search,
  holders: ReadonlyMap<Member, Holder>,
  log: ProblemLog,
): Promise<DebugInfo['definitionOf']> {
  const { debugSectionsOf } = await import('../../binaries/debug/sections.js');
  const { readDwarf } = await import('../../dwarf/read.js');
  const readersIn = memoize((library: Library) =>
    memoize((member: Member): ((symbol: LinkSymbol) => DebugDefinition | undefined) => {
      const guard = log.guarding(library, member);
      const { binary, dwarf } = holders.get(member)!();
      const find = readDwarf(debugSectionsOf(search, dwarf, library.path), guard, (name) =>
        log.add({ library, cause: 'absent', reason: `${name} was not found, or is from another build` }),
      );
      return (symbol) =>
        find({
          names: [bareNameOf(symbol.name, library.target), symbol.name],
          address: symbol.kind === 'tls' ? undefined : binary.addressOf(symbol),
          mayAlias: symbol.kind === 'function' ? 'function' : symbol.size > 0 ? 'variable' : undefined,
          isVersioned: symbol.version !== undefined,
        });
    }),
  );
  return ({ symbol, member, library }: PlacedSymbol) => {
    // An indirect function's code is its resolver, and a forwarded one's is in another file.
    if (!holders.has(member) || symbol.isIndirect || symbol.provider || symbol.state === 'undefined') return undefined;
    return log.guarding(library, member)(() => readersIn(library)(member)(symbol));
  };
}

class ProblemLog {
  readonly problems = new Map<Library, DebugProblem>();
  readonly damaged = new Set<Member>();
  namesPdb = false;

  /** Keeps a library's first damage, or else its first absent file. */
  add(problem: DebugProblem): void {
    const known = this.problems.get(problem.library);
    if (!known || (known.cause === 'absent' && problem.cause === 'damaged'))
      this.problems.set(problem.library, problem);
  }

  /** Turns a refusal into a problem, after which nothing more is read of that member. */
  guarding(library: Library, member: Member): <Result>(read: () => Result) => Result | undefined {
    return (read) => {
      try {
        return this.damaged.has(member) ? undefined : read();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.damaged.add(member);
        this.add({ library, cause: 'damaged', reason: error.message });
        return undefined;
      }
    };
  }
}
