import type { Rule } from './rule.js';

export const exportList: Rule<'export-list'> = {
  id: 'export-list',
  severity: 'error',
  summary: 'A version script or .def file that disagrees with the library',
};
