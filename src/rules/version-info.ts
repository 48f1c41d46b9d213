import type { Rule } from './rule.js';

export const versionInfo: Rule<'version-info'> = {
  id: 'version-info',
  severity: 'note',
  summary: 'The version that the new release should carry',
};
