/** A name past any of these limits is kept raw, like any other that cannot be decoded. */

/** The characters of a mangled name. */
export const MAX_NAME_LENGTH = 65_536;
/** How deeply its types, scopes and expressions nest. */
export const MAX_NAME_DEPTH = 400;
/** The nodes and characters that it stands for. A few hundred bytes of back-references can spell out terabytes. */
export const MAX_DECODED_SIZE = 500_000;

/** The name is malformed or past a limit. It never leaves src/names. */
export class Undecodable extends Error {}

/** Holds one pass over a name, or over its tree, to the limits. */
export class Budget {
  private depth = 0;
  private size = 0;

  enter(): void {
    if (++this.depth > MAX_NAME_DEPTH) throw new Undecodable('nested too deeply');
    this.spend(1);
  }

  /** Ends what `enter` began, and passes on its result. */
  leave<Result>(result: Result): Result {
    this.depth--;
    return result;
  }

  spend(size: number): void {
    this.size += size;
    if (this.size > MAX_DECODED_SIZE) throw new Undecodable('too large');
  }
}
