export type { CheckContext } from './old-rule.js';
