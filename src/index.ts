export { check } from './audit/check.js';
export { InputError } from './model/errors.js';
