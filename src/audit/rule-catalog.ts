/** The command reaches the rules through `audit`, as it does everything else. */
export { RULES } from '../rules/index.js';
