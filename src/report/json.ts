import type { Report } from '../model/report.js';

/** JSON allows these in a string as they are, but a terminal would obey them. */
const TERMINAL_CONTROLS = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

export function formatJson(report: Report): string {
  return `${toJson(report, 2)}\n`;
}

export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(TERMINAL_CONTROLS, jsonEscape);
}

export function jsonEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
