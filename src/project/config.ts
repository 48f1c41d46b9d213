/** What symaudit.config.json holds once it is read. Its paths then lead from the working folder. */
import { join } from 'node:path';
import type { DebugOptions } from '../model/debug-info.js';
import type { HeaderOptions } from '../model/declaration.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import type { Ignore } from '../model/policy.js';
import type { Report } from '../model/report.js';
import type { RuleId, Severity } from '../model/rule.js';

export const CONFIG_NAME = 'symaudit.config.json';
export const CONFIG_VERSION = 1;
/** The baseline of `check`, beside a config that names none. */
export const BASELINE_NAME = 'symaudit.baseline.json';

/** What to audit, and how to read it. A config comes with a checkout, so it may not choose a compiler to run. */
export interface Settings extends Omit<HeaderOptions, 'compiler'>, DebugOptions {
  /** Paths or globs. */
  inputs?: string[];
  /** pkg-config packages. */
  pkg?: string[];
  /** A compile_commands.json, or its folder. */
  compileCommands?: string;
  arch?: string;
  sources?: string[];
  dependencies?: string[];
  noUndefined?: boolean;
  prefixes?: string[];
  staticOnly?: string[];
}

export interface Policy {
  severities: Partial<Record<RuleId, Severity | 'off'>>;
  ignores: Ignore[];
}

export interface CommandConfig extends Policy {
  baseline?: string;
  failOn?: 'error' | 'warning' | 'never';
}

/** A library, or a variant of one. It adds to the top level. */
export interface LibraryConfig extends Policy {
  name: string;
  settings: Settings;
}

export interface Config {
  file: string;
  settings: Settings;
  libraries: LibraryConfig[];
  /** The top level applies to `check`; each other command has a section. */
  commands: Record<Report['command'], CommandConfig>;
}

/** The nearest config at or above the working folder, and never one from outside its git checkout. */
export function findConfig(files: FileSystem): string | undefined {
  try {
    for (let folder = '.'; ; folder = join(folder, '..')) {
      const path = join(folder, CONFIG_NAME);
      if (files.kindOf(path) !== 'absent') return path;
      const isTop =
        files.kindOf(join(folder, '.git')) !== 'absent' ||
        files.realPath(join(folder, '..')) === files.realPath(folder);
      if (isTop) return undefined;
    }
  } catch (error) {
    // A folder that may not be entered is not this project's.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
