/** What a class's constructors, destructor and access rules mean for its layout and for calls. */
import { memoize } from '../../model/collections.js';
import type { Type } from '../../model/type.js';
import { elementOf, unqualified } from '../parts.js';
import type { Method, RecordBody } from './body.js';
import { definitionOf, extentOf } from './extent.js';
import type { CompleteRecord, SizedMember } from './record.js';
import type { Compiler } from './system-v.js';
import type { Target } from '../../model/target.js';

const isReference = (type: Type): boolean => unqualified(type).kind.endsWith('reference');

/** An unnamed bit-field is padding, and no member. */
const dataIn = (members: SizedMember[]): SizedMember[] =>
  members.filter(({ name, bitWidth }) => name !== '' || bitWidth === undefined);

/** Clang before 16, and Apple's still, count a special member that is defaulted or deleted. GCC counts no move assignment. */
const podTest = (compiler: Compiler): ((record: CompleteRecord) => boolean) =>
  memoize(({ body, bases, members, isDynamic }) => {
    const counts = ({ special, given }: Method): boolean =>
      special !== undefined && (compiler === 'clang' || (!given && special !== 'move assignment'));
    return (
      !isDynamic &&
      bases.length === 0 &&
      !body.methods.some(counts) &&
      !(compiler === 'gcc' && members.some(({ mayOverlap }) => mayOverlap)) &&
      dataIn(members).every(
        ({ type, access, hasInitializer, record }) =>
          !access && !hasInitializer && !isReference(type) && (!record || isPod(record, compiler)),
      )
    );
  });

const POD_TESTS = { gcc: podTest('gcc'), clang: podTest('clang') };

/** By the rules of C++98. */
export function isPod(record: CompleteRecord, compiler: Compiler): boolean {
  return POD_TESTS[compiler](record);
}

/** By the rules of C++11: trivial, and of standard layout. */
const isModernPod = memoize(({ body, bases, members, isDynamic }: CompleteRecord): boolean => {
  const constructors = body.methods.filter(({ special }) => special?.endsWith('constructor'));
  const isDefault = ({ signature }: Method): boolean => signature?.parameters.length === 0;
  const isProvided = (method: Method): boolean =>
    !method.given && method.special !== undefined && (method.special !== 'constructor' || isDefault(method));
  const holders = bases.filter(({ record }) => !record.isEmpty).length + Number(dataIn(members).length > 0);
  return (
    !isDynamic &&
    holders <= 1 &&
    (constructors.length === 0 || constructors.some(isDefault)) &&
    !body.methods.some(isProvided) &&
    bases.every(({ record }) => isModernPod(record)) &&
    dataIn(members).every(
      ({ type, access, hasInitializer, record }, _, [first]) =>
        access === first!.access && !hasInitializer && !isReference(type) && (!record || isModernPod(record)),
    )
  );
});

/** A POD may be copied with `memcpy`, so a derived class keeps out of its tail padding. */
export function keepsTailPadding(record: CompleteRecord, compiler: Compiler): boolean {
  const { abi, arch, os, format } = record.target;
  const isModern = format === 'wasm' || (abi === 'apple' && (arch === 'aarch64' || os === 'watchos'));
  return isModern ? isModernPod(record) : isPod(record, compiler);
}

/** Itanium C++ ABI 3.1.2.3. Nothing if it depends on a type that is not known. */
export function isTrivialForCalls(body: RecordBody, target: Target): boolean | undefined {
  const { methods, bases, members } = body;
  if (methods.some(({ saysVirtual }) => saysVirtual) || bases.some(({ isVirtual }) => isVirtual)) return false;
  const copiers = methods.filter(({ special }) => special === 'copy constructor' || special === 'move constructor');
  const declaresCopying = copiers.length > 0 || methods.some(({ special }) => special === 'move assignment');
  if (declaresCopying && copiers.every(({ given }) => given === 'delete')) return false;
  const destructors = methods.filter(({ special }) => special === 'destructor');
  if (!body.hasTrivialAbi && [...copiers, ...destructors].some(({ given }) => !given)) return false;

  const parts = [...bases, ...members].map(({ type }) => {
    const element = elementOf(type);
    const definition = definitionOf(element);
    if (definition) return definition.kind === 'enum' || definition.isTrivialForCalls;
    return element.kind === 'member-pointer' || extentOf(element, target) ? true : undefined;
  });
  return parts.includes(false) ? false : parts.includes(undefined) || body.fault ? undefined : true;
}
