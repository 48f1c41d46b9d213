import { printable } from '../model/phrases.js';

const QUIET_START_MS = 700;
const REDRAW_MS = 80;
let lastDrawn = 0;

/** Shows the step under way on a terminal, once a run has gone on long enough to be waited for. */
export function showProgress(step: string): void {
  const now = process.uptime() * 1000;
  if (now < QUIET_START_MS || now - lastDrawn < REDRAW_MS || !process.stderr.isTTY || process.env.TERM === 'dumb')
    return;
  lastDrawn = now;
  process.stderr.write(`\r\x1b[K${printable(step).slice(0, (process.stderr.columns || 80) - 1)}`);
}

export function clearProgress(): void {
  if (lastDrawn) process.stderr.write('\r\x1b[K');
  lastDrawn = 0;
}
