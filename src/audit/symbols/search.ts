import { type LinkSymbol, versionedName } from '../../model/library.js';
import { nearestSpelling } from '../../model/spelling.js';
import type { Target } from '../../model/target.js';
import { undecorate } from '../../names/decoration.js';
import { sourceNameOf } from '../../names/source-name.js';

const MAY_BE_MANGLED = /^(__imp_)?(_?_Z|\?)/;

/** Tells which symbols bear a name: `k_open`, `_k_open@8`, `k_open@K_1`, `k::open`, `open` or `k::open(int)`. */
export class NameSearch {
  /** The best of the near misses seen so far. */
  nearestName: string | undefined;
  /** Any mangled form of the name holds this, which spares decoding the rest. */
  private readonly lastWord: string;

  constructor(private readonly wanted: string) {
    const qualified = wanted.split(/[(<]|\boperator\b/, 1)[0]!;
    const word = qualified.match(/\w+/g)?.at(-1) ?? '';
    // Manglings abbreviate these.
    this.lastWord = /^(std|allocator|(basic_)?(string|[io]+stream))$/.test(word) ? '' : word;
  }

  matches(symbol: LinkSymbol, target: Target): boolean {
    const { wanted } = this;
    if (
      symbol.name === wanted ||
      (symbol.version && versionedName(symbol).replace('@@', '@') === wanted.replace('@@', '@'))
    )
      return true;
    if (MAY_BE_MANGLED.test(symbol.name)) {
      if (!symbol.name.includes(this.lastWord)) return false;
      const { name, signature } = sourceNameOf(symbol.name, target);
      return name === wanted || signature === wanted || name.endsWith(`::${wanted}`);
    }
    const { name } = undecorate(symbol.name, target);
    if (Math.abs(name.length - wanted.length) <= 2) {
      this.nearestName = nearestSpelling(wanted, this.nearestName === undefined ? [name] : [this.nearestName, name]);
    }
    return name === wanted;
  }
}
