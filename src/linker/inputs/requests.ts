/** The libraries that objects ask for: COFF's `/DEFAULTLIB` directives, and Apple's linker options. */
import type { Member } from '../../model/library.js';
import type { LinkInput } from '../../model/link.js';
import type { Target } from '../../model/target.js';
import type { LineInput, LinkLine } from '../line/link-line.js';
import { defaultLibraryKey, withLibExtension } from '../line/msvc-flags.js';
import { resolve, usualLinker } from '../resolve/resolve.js';

export class Requests {
  private readonly answered: Set<string>;

  constructor(
    private readonly line: LinkLine,
    private readonly target: Target,
  ) {
    this.answered = new Set(line.refusedDefaults === 'all' ? [] : line.refusedDefaults.map(defaultLibraryKey));
  }

  /** Those that no earlier call gave. A member asks only if it is linked, so each answer may bring more. */
  next(inputs: readonly LinkInput[]): LineInput[] {
    const { line, target } = this;
    if (line.refusedDefaults === 'all' || (target.abi !== 'msvc' && target.abi !== 'apple')) return [];
    const membersOf = (some: readonly LinkInput[]): Member[] => some.flatMap(({ library }) => library.members);
    const certain = this.take(membersOf(inputs.filter(({ isLazy }) => !isLazy)));
    if (certain.length > 0 || membersOf(inputs).every((member) => this.openRequestsOf(member).length === 0))
      return certain;
    const { linked } = resolve(line, inputs, line.linker ?? usualLinker(target), target);
    return this.take(linked.map(({ member }) => member));
  }

  private take(members: readonly Member[]): LineInput[] {
    const requests = new Map(members.flatMap((member) => this.openRequestsOf(member)).map((it) => [keyOf(it), it]));
    for (const key of requests.keys()) this.answered.add(key);
    return [...requests.values()];
  }

  private openRequestsOf({ defaultLibraries = [], defaultFrameworks = [] }: Member): LineInput[] {
    const request = (kind: LineInput['kind'], name: string): LineInput => ({
      kind,
      name,
      isStatic: false,
      isWhole: false,
    });
    const requests = [
      ...defaultLibraries.map((name) =>
        this.target.abi === 'msvc' ? request('searched-file', withLibExtension(name)) : request('library', name),
      ),
      ...defaultFrameworks.map((name) => request('framework', name)),
    ];
    return requests.filter((each) => !this.answered.has(keyOf(each)));
  }
}

function keyOf({ kind, name }: LineInput): string {
  return kind === 'searched-file' ? defaultLibraryKey(name) : `${kind} ${name}`;
}
