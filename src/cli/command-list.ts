import type { Command } from 'commander';

interface CommandEntry {
  summary: string;
  /** `define` gives the command its arguments, options, help and action. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS = {
  check: { summary: 'audit headers against binaries (the default command)', load: () => import('./commands/check.js') },
  clash: { summary: 'find names defined by more than one library', load: () => import('./commands/clash.js') },
  link: { summary: 'replay a link line on paper', load: () => import('./commands/link.js') },
  diff: { summary: 'show what a release removes, changes and adds', load: () => import('./commands/diff.js') },
  snapshot: {
    summary: "write a release's interface to a file, for diff",
    load: () => import('./commands/snapshot.js'),
  },
  symbols: { summary: 'list the symbols of binaries, like nm', load: () => import('./commands/symbols.js') },
  decls: {
    summary: 'list what headers declare, and the layouts of their types',
    load: () => import('./commands/decls.js'),
  },
  exports: { summary: 'write the export list of the public API', load: () => import('./commands/exports.js') },
  explain: { summary: "show a rule's page, or list the rules", load: () => import('./commands/explain.js') },
  init: { summary: 'write a config for the project in this folder', load: () => import('./commands/init.js') },
} satisfies Record<string, CommandEntry>;

export function isCommandName(word: string): word is keyof typeof COMMANDS {
  return Object.hasOwn(COMMANDS, word);
}
