import { expect } from 'vitest';
import { workspace } from '../../support/workspace.js';

/** A folder of sources, built by `script`, in which symaudit and the real linker are given the same lines. */
export function scene(sources: Record<string, string | string[]>, script: string) {
  const space = workspace(sources);
  space.run(script);
  const report = (line: string, ...flags: string[]) => space.report('link', ...flags, '--', line);
  return {
    ...space,
    linkReport: report,
    /** The findings for a line, once it is shown that there is an error among them just if the real link fails. */
    replay(line: string) {
      const { findings, summary } = report(line);
      const labels = findings.map(({ severity, rule, name }) => `${severity} ${rule} ${name}`);
      expect(summary.errors === 0, `${line}: ${labels}`).toBe(space.succeeds(line));
      return labels;
    },
    /** All that the findings for a line say. */
    advice: (line: string) =>
      report(line)
        .findings.flatMap(({ message, details = [], help = '' }) => [message, ...details, help])
        .join('\n'),
  };
}
