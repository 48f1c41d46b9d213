import type { Severity } from '../../model/rule.js';

export type Paint = (text: string) => string;
export type Palette = Record<Severity | 'strong' | 'faint' | 'good', Paint>;

export function paletteOf(hasColor: boolean): Palette {
  const paint =
    (code: string): Paint =>
    (text) =>
      hasColor ? `\x1b[${code}m${text}\x1b[0m` : text;
  return {
    error: paint('1;31'),
    warning: paint('1;35'),
    note: paint('1;36'),
    strong: paint('1'),
    faint: paint('2'),
    good: paint('32'),
  };
}
