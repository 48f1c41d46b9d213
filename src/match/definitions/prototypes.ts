/** One declaration against its definition. */
import type { DebugDefinition } from '../../model/debug-info.js';
import type { PrototypeFault } from '../../model/type-mismatch.js';
import type { FunctionSignature, Type } from '../../model/type.js';
import { recordOf, sizeOf } from '../../types/changes/members.js';
import { isVoid } from '../../types/compare-abi.js';
import { decay, elementOf, unqualified } from '../../types/parts.js';
import { type Agreement, agreementOf, isByte, type ValueContext } from './values.js';

export function findPrototypeFaults(
  declared: Type,
  definition: DebugDefinition,
  context: ValueContext,
): PrototypeFault[] {
  const [left, right] = [unqualified(declared), unqualified(definition.type)];
  if (left.kind === 'function' && right.kind === 'function') {
    return [
      ...parameterFaults(left.signature, right.signature, definition, context),
      ...resultFaults(left.signature.returns, right.signature.returns, definition.isAlias, context),
    ];
  }
  // The rule kind-mismatch judges a function against a variable.
  if (left.kind === 'function' || right.kind === 'function') return [];
  // `char k_start[]` at the address of another variable only marks a place.
  if (definition.isAlias && left.kind === 'array' && left.length === undefined && isByte(elementOf(left))) return [];
  return faultsOf('variable', declared, definition.type, agreementOfVariable(declared, definition.type, context));
}

function faultsOf(
  part: Exclude<PrototypeFault['part'], 'parameters'>,
  declared: Type,
  defined: Type,
  agreement: Agreement,
): PrototypeFault[] {
  return agreement === 'agrees' ? [] : [{ part, declared, defined, isProven: agreement === 'differs' }];
}

function parameterFaults(
  declared: FunctionSignature,
  defined: FunctionSignature,
  { isAlias, producer = '' }: DebugDefinition,
  context: ValueContext,
): PrototypeFault[] {
  if (declared.isUnprototyped) return [];
  const faults = defined.parameters.flatMap((type, index) => {
    const written = declared.parameters[index];
    return written ? faultsOf(`parameter ${index + 1}`, written, type, agreementOf(written, type, context)) : [];
  });
  const surplus = declared.parameters.length - defined.parameters.length;
  if (declared.isVariadic !== defined.isVariadic) {
    // Apple's arm64 passes what follows `...` on the stack. Most targets pass integers as they would named ones.
    const isOnStack = context.target.abi === 'apple' && context.target.arch === 'aarch64';
    const hasVariadicPart = declared.isVariadic ? surplus < 0 : surplus > 0;
    if (isAlias && surplus >= 0 && !defined.isVariadic) return faults;
    return [...faults, { part: 'parameters', isProven: surplus !== 0 && (!hasVariadicPart || isOnStack) }];
  }
  // A stub that ignores its arguments is often the target of many aliases.
  if (surplus === 0 || (isAlias && surplus > 0)) return faults;
  // Clang lists no parameters for a naked function, which is mostly written for small processors.
  const mayBeNaked = defined.parameters.length === 0 && producer.includes('clang') && context.target.bits === 32;
  // With one too many or too few, those that follow are only out of step.
  return [{ part: 'parameters', isProven: !mayBeNaked }];
}

function resultFaults(
  declared: Type | undefined,
  defined: Type | undefined,
  isAlias: boolean,
  context: ValueContext,
): PrototypeFault[] {
  if (!declared || !defined || isDeduced(declared) || (isVoid(declared) && isVoid(defined))) return [];
  const { target } = context;
  if (isVoid(declared)) {
    // A result in a register can be ignored. A large one needs room from the caller, and one on the x87 stack a pop.
    const record = recordOf(defined);
    const isLarge =
      record !== undefined && (record.isTrivialForCalls === false || (record.size ?? 0) > target.bits / 4);
    return faultsOf('result', declared, defined, isLarge ? 'differs' : isAlias ? 'agrees' : 'doubtful');
  }
  // 32-bit targets may return even the smallest struct through a pointer.
  return faultsOf('result', declared, defined, agreementOf(decay(declared), defined, context, target.bits === 64));
}

function isDeduced(type: Type): boolean {
  const bare = unqualified(type);
  return 'to' in bare ? isDeduced(bare.to) : bare.kind === 'builtin' && bare.name.includes('auto');
}

function agreementOfVariable(declared: Type, defined: Type, context: ValueContext): Agreement {
  const [left, right] = [unqualified(declared), unqualified(defined)];
  if (left.kind !== 'array' && right.kind !== 'array') return agreementOf(declared, defined, context);
  const [declaredSize, definedSize] = [sizeOf(left, context.target), sizeOf(right, context.target)];
  const isTooLarge = (declaredSize ?? 0) > (definedSize ?? Infinity);
  // A string is no pointer to one, but any other object may be declared as its bytes.
  if (left.kind === 'array' && isByte(elementOf(left)) && right.kind !== 'pointer' && !isByte(elementOf(right)))
    return isTooLarge ? 'differs' : right.kind === 'array' ? 'doubtful' : 'agrees';
  if (left.kind === 'array' && right.kind === 'array') {
    const elements = agreementOf(left.element, right.element, context);
    if (elements !== 'agrees' || left.length === undefined || right.length === undefined) return elements;
    // Programs that see fewer elements stay inside the array.
    return left.length > right.length ? 'differs' : left.length < right.length ? 'doubtful' : 'agrees';
  }
  // An object is also an array of one, and an array begins with its first element.
  return isTooLarge ? 'differs' : agreementOf(elementOf(left), elementOf(right), context);
}
