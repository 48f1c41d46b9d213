import type { Report } from '../model/report.js';
import type { FormatContext } from './format-context.js';

export type Formatter = (report: Report, context: FormatContext) => string;

interface Format {
  /** The endings of the file names that ask for it. */
  extensions: string[];
  load(): Promise<Formatter>;
}

export const FORMATS = {
  text: { extensions: ['.txt'], load: async () => (await import('./text/report.js')).formatText },
  json: { extensions: ['.json'], load: async () => (await import('./json.js')).formatJson },
  sarif: { extensions: ['.sarif', '.sarif.json'], load: async () => (await import('./sarif.js')).formatSarif },
  github: { extensions: [], load: async () => (await import('./github.js')).formatGithub },
  gitlab: { extensions: ['gl-code-quality-report.json'], load: async () => (await import('./gitlab.js')).formatGitlab },
  junit: { extensions: ['.xml'], load: async () => (await import('./junit.js')).formatJunit },
  markdown: { extensions: ['.md'], load: async () => (await import('./markdown.js')).formatMarkdown },
  html: { extensions: ['.html', '.htm'], load: async () => (await import('./html/page.js')).formatHtml },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

export function isFormatName(text: string): text is FormatName {
  return Object.hasOwn(FORMATS, text);
}

/** The format that a file's name asks for. The last match wins, so that `a.sarif.json` is SARIF. */
export function formatOfFile(path: string): FormatName | undefined {
  const name = path.toLowerCase();
  return FORMAT_NAMES.findLast((format) => FORMATS[format].extensions.some((ending) => name.endsWith(ending)));
}
