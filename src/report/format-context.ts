import type { RuleCatalog } from '../model/rule.js';
import type { FailOn } from './outcome.js';

/** All that a formatter may know besides the report. */
export interface FormatContext {
  color: boolean;
  verbose: boolean;
  /** In columns. */
  width: number;
  failOn: FailOn;
  /** The folder that the report's relative paths start from. */
  cwd: string;
  /** The top of the checkout, from which CI services expect paths to start. */
  root: string;
  version: string;
  rules: RuleCatalog;
  /** The text of a file that ships with symaudit. */
  readPackageFile(path: string): string;
}
