import { countOf, listOf, withCommas } from '../model/phrases.js';
import type { Report } from '../model/report.js';
import { SEVERITIES, type Severity } from '../model/rule.js';
import { paletteOf } from './text/style.js';

export type FailOn = 'error' | 'warning' | 'never';

export function isFailing(severity: Severity, failOn: FailOn): boolean {
  return failOn !== 'never' && (severity === 'error' || severity === failOn);
}

/** Whether the command would exit 1 for this report. */
export function hasFailed({ findings }: Report, failOn: FailOn = 'error'): boolean {
  return findings.some(({ severity }) => isFailing(severity, failOn));
}

/** How much was checked, and what came of it, in a sentence. */
export function summaryLine({ summary }: Report, palette = paletteOf(false)): string {
  const { headers, declarations, symbols, layouts, unknownLayouts, ignored, baselined } = summary;
  const checked =
    headers > 0
      ? `${countOf(declarations, 'declaration')} in ${countOf(headers, 'header')} against ${countOf(symbols, 'symbol')}`
      : countOf(symbols, 'symbol');
  const unknown = unknownLayouts ? ` (${withCommas(unknownLayouts)} more unknown)` : '';
  const laidOut = layouts === undefined ? '' : `, and ${countOf(layouts, 'layout')}${unknown}`;
  const counts = SEVERITIES.flatMap((severity) => {
    const count = summary[`${severity}s`];
    return count > 0 ? palette[severity](countOf(count, severity)) : [];
  });
  const setAside = [
    ignored ? `${withCommas(ignored)} ignored` : [],
    baselined ? `${withCommas(baselined)} in the baseline` : [],
  ].flat();
  const result = counts.length > 0 ? listOf(counts) : palette.good('no findings');
  return `Checked ${checked}${laidOut}: ${result}${setAside.length > 0 ? ` (${setAside.join(', ')})` : ''}.`;
}
