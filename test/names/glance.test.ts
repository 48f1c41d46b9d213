import { expect, test } from 'vitest';
import { mayBeVtableOrPlainFunction } from '../../src/names/itanium/glance.js';

const glance = (name: string) => mayBeVtableOrPlainFunction(Buffer.from(`\0_ZSt\0${name}\0`), 6);

test.each([
  ['a vtable', '_ZTV3BoxIiE'],
  ['a const member', '_ZNK1k3Job4sizeEv'],
  ['a constructor', '_ZN3JobC2Ev'],
  ['a function that takes an instance', '_Z3run3BoxIiE'],
  ['a member that takes an instance', '_ZN3Job3runE3BoxIiE'],
  ['a name with an I in it', '_ZN10IIIIIIIIII2IOEv'],
  ['a name that is not ASCII', '_ZN5ééI3runEv'],
  ['a length past the end of the table', '_ZN999Job'],
  ['a name of another scheme', 'xxTI'],
])('keeps %s', (_, name) => expect(glance(name)).toBe(true));

test.each([
  ['a member of a template', '_ZNK1k3BoxIiE4sizeEv'],
  ['a function template', '_Z3runIiEvT_'],
  ['a member of std', '_ZNKSt9exception4whatEv'],
  ['a function of std', '_ZSt9terminatev'],
  ['type information', '_ZTI3Job'],
  ['a local variable', '_ZZ3runvE5count'],
  ['a guard variable', '_ZGVZ3runvE5count'],
])('refuses %s', (_, name) => expect(glance(name)).toBe(false));
