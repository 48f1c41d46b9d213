/** A linker complains only of names that the code in its output really uses. */
import { addTo, lazy } from '../../model/collections.js';
import { isDynamic, type LinkSection } from '../../model/library.js';
import type { Linked, Resolution } from '../../model/link.js';
import type { Grain } from '../inputs/library-cache.js';
import { whatLocalizes } from '../inputs/version-scripts.js';
import type { LinkContext } from './context.js';

/**
 * - `live`: code in the output uses the name.
 * - `unused`: the member only lists it, or uses it in an inline copy that lost to another.
 * - `dropped`: only code that `--gc-sections` removes uses it.
 * - `droppable`: the linker removes unused code, and the member does not show whether this is some.
 */
export type Use = 'live' | 'unused' | 'dropped' | 'droppable';

/** Sections that every linker script keeps, whether or not anything refers to them. */
const ALWAYS_KEPT = /^\.(?:init|fini|jcr|[cd]tors|(?:preinit|init|fini)_array)(?:\.|$)/;

export class LiveCode {
  private readonly live = lazy(() => this.mark());
  private readonly usesByMember = new Map<Linked, Map<string, LinkSection[]>>();

  constructor(
    private readonly context: LinkContext,
    private readonly resolution: Resolution,
    private readonly grain: Grain = 'sections',
  ) {}

  useOf(name: string, user: Linked): Use {
    const { line } = this.context;
    const { format } = user.library.target;
    if (user.member.ltoOnly) return line.output === 'executable' ? 'droppable' : 'live';
    // Windows linkers complain before they collect; wasm-ld collects unless it is told not to.
    const collects = format !== 'coff' && (line.dropsUnusedCode ?? format === 'wasm');
    const sections = this.sectionsOf(user);
    if (!sections) return collects && !user.input.isImplicit ? 'droppable' : 'live';

    const users = this.usesIn(user).get(name) ?? [];
    if (users.length === 0) return 'unused';
    if (!collects || users.some((section) => this.live().has(section))) return 'live';
    return line.mayBindLocally && this.exportsEverything() ? 'droppable' : 'dropped';
  }

  /** Whether the output certainly holds the member's relocation against a name or a section. */
  keepsRelocation(target: string, user: Linked): boolean {
    if (!this.context.line.dropsUnusedCode) return true;
    const sections = this.sectionsOf(user) ?? [];
    const refers = ({ uses, reaches }: LinkSection): boolean =>
      uses.includes(target) || reaches.some((index) => sections[index]?.name === target);
    return sections.some((section) => this.live().has(section) && refers(section));
  }

  /** The member's parts that nothing leads to. Absent if it does not show that. */
  unusedIn(user: Linked): LinkSection[] | undefined {
    return this.survivorsIn(user)?.filter((section) => !this.live().has(section));
  }

  /** Without the inline copies that lost to another member's. */
  private survivorsIn(user: Linked): LinkSection[] | undefined {
    const copies = new Set(user.member.symbols.filter(({ isMergeable }) => isMergeable).map(({ name }) => name));
    const hasLost = (name: string): boolean =>
      copies.has(name) && this.resolution.definitions.get(name)?.owner !== user;
    return this.sectionsOf(user)?.filter(({ defines }) => !defines.some(hasLost));
  }

  private usesIn(user: Linked): Map<string, LinkSection[]> {
    let uses = this.usesByMember.get(user);
    if (uses) return uses;
    this.usesByMember.set(user, (uses = new Map()));
    for (const section of this.survivorsIn(user) ?? []) for (const name of section.uses) addTo(uses, name, section);
    return uses;
  }

  private sectionsOf({ input, library, member }: Linked): LinkSection[] | undefined {
    const canTell = library.target.format === 'elf' && !isDynamic(library) && !member.ltoOnly && !input.isImplicit;
    return canTell ? this.context.cache.withRelocations(library, member, this.grain)?.sections : undefined;
  }

  private exportsEverything(): boolean {
    return this.context.line.output === 'shared' || this.context.line.exportsAll === true;
  }

  /** The sections that are certainly kept. Unwind tables refer to every function, and keep none. */
  private mark(): Set<LinkSection> {
    const { linked, definitions, references } = this.resolution;
    const homes = new Map<string, [LinkSection, LinkSection[]]>();
    const pending: [LinkSection, LinkSection[]][] = [];
    for (const owner of linked) {
      const sections = this.sectionsOf(owner) ?? [];
      for (const section of sections) {
        for (const name of section.defines)
          if (definitions.get(name)?.owner === owner) homes.set(name, [section, sections]);
        const isRoot =
          section.isRetained || ALWAYS_KEPT.test(section.name) || references.has(`__start_${section.name}`);
        if (isRoot && section.name !== '.eh_frame') pending.push([section, sections]);
      }
    }

    const areExportsKnown = this.exportsEverything() && !this.context.line.mayBindLocally;
    for (const [name, home] of homes) {
      const definition = definitions.get(name)!;
      const isExported =
        areExportsKnown && definition.symbol.visibility !== 'hidden' && !whatLocalizes(definition, this.context.line);
      const isUsedFromOutside = references.get(name)?.some(({ from }) => !from || !this.sectionsOf(from));
      if (isExported || isUsedFromOutside) pending.push(home);
    }

    const live = new Set<LinkSection>();
    for (const [section, siblings] of pending) {
      if (live.has(section)) continue;
      live.add(section);
      for (const index of section.reaches) if (siblings[index]) pending.push([siblings[index], siblings]);
      for (const name of section.uses) if (homes.has(name)) pending.push(homes.get(name)!);
    }
    return live;
  }
}
