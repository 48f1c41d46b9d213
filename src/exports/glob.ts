/** One step of a glob: `*`, or a test of one character. */
type Step = '*' | ((character: string) => boolean);

/** A linker's glob: `*`, `?`, `[a-z]`, `[!a-z]` and `\`. Unlike a regular expression it never takes exponential time. */
export function globMatcher(glob: string): (text: string) => boolean {
  const steps = (glob.match(/\[[!^]?.[^\]]{0,255}\]|\\?./gs) ?? []).map(stepOf);
  return (text) => {
    // Only the last star ever needs to take more.
    let star: { step: number; end: number } | undefined;
    let step = 0;
    for (let at = 0; at < text.length;) {
      const current = steps[step];
      if (current === '*') star = { step: ++step, end: at };
      else if (current?.(text[at]!)) [step, at] = [step + 1, at + 1];
      else if (star) [step, at] = [star.step, ++star.end];
      else return false;
    }
    return steps.slice(step).every((rest) => rest === '*');
  };
}

function stepOf(piece: string): Step {
  if (piece === '*') return '*';
  if (piece === '?') return () => true;
  if (piece.length < 3) return (character) => character === piece.at(-1);
  const isNegated = /^\[[!^]./s.test(piece) && piece.length > 3;
  const ranges = piece.slice(isNegated ? 2 : 1, -1).match(/.-.|./gs) ?? [];
  return (character) => ranges.some((range) => range[0]! <= character && character <= range.at(-1)!) !== isNegated;
}
