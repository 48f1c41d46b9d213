import { InputError } from '../model/errors.js';
import type { Report } from '../model/report.js';
import type { CheckOptions } from './options.js';

export async function check(options: CheckOptions): Promise<Report> {
  throw new InputError(`${options.paths.join(' ')}: check is not built yet`);
}
