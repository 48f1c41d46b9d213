import { expect, test } from 'vitest';
import { missingDefinition } from '../../src/rules/missing-definition.js';
import { checkWith, lib } from '../support/check-records.js';

const { names } = checkWith(missingDefinition);
const GUARD = 'class Guard { public: static void enter(S *s) { s->push(); } };';

test.each([
  [`class S { void push(); public: ${GUARD} };`, 'error'],
  [`class S { void push(); ${GUARD} };`, 'warning'],
  [`class S { void push(); ${GUARD} public: void run() { Guard::enter(this); } };`, 'error'],
])('the code of a private class counts only if public code leads to it: %s', async (text, severity) =>
  expect(await names({ 'k.hpp': text }, lib('libk.a', 'x'))).toEqual([`${severity} S::push()`]),
);
