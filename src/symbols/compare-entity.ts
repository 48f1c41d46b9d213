/** Compares a declared function or variable with a symbol of the same name, and says how they differ. */
import { unqualified } from '../types/parts.js';
import { spellType } from '../types/spell.js';
import type { DecodedName } from '../model/decoded-name.js';
import type { FunctionSignature, Type } from '../model/type.js';
import type { CallingConvention } from '../model/declaration.js';
import { countOf } from '../model/phrases.js';
import {
  comparePaths,
  compareReturnTypes,
  compareSignatures,
  compareTypes,
  worstOf,
  type Likeness,
} from '../types/compare.js';
import { familiarType } from '../types/familiar.js';

/** A C++ function or variable, as a header declares it or as a mangled name describes it. */
export type Entity = Pick<DecodedName, 'path' | 'signature' | 'type' | 'access' | 'memberKind'> &
  Partial<Pick<DecodedName, 'role'>> & { isSpecialization?: boolean };

interface Declared {
  cpp: Entity;
  callingConvention?: CallingConvention;
}

export function compareEntity(declaration: Declared, symbol: DecodedName): Likeness {
  const { cpp } = declaration;
  if (!cpp.signature !== !symbol.signature) return 'different';
  const signatures = cpp.signature && symbol.signature ? compareSignatures(cpp.signature, symbol.signature) : 'same';
  if (signatures === 'different') return signatures;
  const verdict = worstOf(signatures, compareNames(cpp, symbol));
  return verdict !== 'different' && otherDifferences(declaration, symbol).length > 0 ? 'different' : verdict;
}

/** A specialization of a function may leave template arguments to be deduced. */
function compareNames({ path, isSpecialization, signature }: Entity, symbol: DecodedName): Likeness {
  const last = symbol.path.at(-1)!;
  if (!isSpecialization || !signature || !last.templateArguments) return comparePaths(path, symbol.path);
  const templateArguments = last.templateArguments.slice(0, path.at(-1)!.templateArguments?.length ?? 0);
  return comparePaths(path, [...symbol.path.slice(0, -1), { ...last, templateArguments }]);
}

/** Each completes "They differ: ...". */
export function differencesOf(declaration: Declared, symbol: DecodedName): string[] {
  const { signature, path } = declaration.cpp;
  const [declaredTo, definedTo] = [path.at(-1)!.convertsTo, symbol.path.at(-1)!.convertsTo];
  return [
    ...(declaredTo && definedTo ? typeDifference('the type converted to', declaredTo, definedTo) : []),
    ...(signature && symbol.signature ? signatureDifferences(signature, symbol.signature) : []),
    ...otherDifferences(declaration, symbol),
  ];
}

/** How far a symbol is from being the declared one. `Node *` is nearer to `const Node &` than to `int`. */
export function distanceBetween(declaration: Declared, symbol: DecodedName): number {
  if (!declaration.cpp.signature !== !symbol.signature) return 0;
  const [declared, defined] = [coresOf(declaration.cpp), coresOf(symbol)];
  const strangers = declared.filter((core) => !defined.includes(core)).length;
  return differencesOf(declaration, symbol).length + strangers + Math.abs(declared.length - defined.length);
}

/** Equal for overloads whose parameters differ only in qualifiers, indirection, scope or template arguments. */
export function parameterKey(entity: Entity): string {
  return coresOf(entity).join();
}

function coresOf({ signature }: Entity): string[] {
  const coreOf = (type: Type): string => {
    const bare = unqualified(type);
    return 'to' in bare ? coreOf(bare.to) : bare.kind === 'named' ? bare.path.at(-1)!.name : spellType(bare);
  };
  return signature?.parameters.map(coreOf) ?? [];
}

function signatureDifferences(declared: FunctionSignature, defined: FunctionSignature): string[] {
  const count = declared.parameters.length;
  const parameters =
    count === defined.parameters.length
      ? declared.parameters.flatMap((type, at) => typeDifference(`parameter ${at + 1}`, type, defined.parameters[at]!))
      : [`the declaration has ${countOf(count, 'parameter')} and the definition ${defined.parameters.length}`];
  const onlyOne = (quality: string, isInDeclaration: boolean, isInDefinition: boolean): string[] =>
    isInDeclaration === isInDefinition
      ? []
      : [`only the ${isInDeclaration ? 'declaration' : 'definition'} is ${quality}`];
  return [
    ...parameters,
    ...onlyOne('variadic', declared.isVariadic, defined.isVariadic),
    ...onlyOne('const', declared.isConst, defined.isConst),
    ...onlyOne('volatile', declared.isVolatile, defined.isVolatile),
    ...onlyOne('qualified with &', declared.refQualifier === '&', defined.refQualifier === '&'),
    ...onlyOne('qualified with &&', declared.refQualifier === '&&', defined.refQualifier === '&&'),
  ];
}

/** What is no part of overloading, but that Microsoft's ABI puts in the symbol all the same. */
function otherDifferences({ cpp, callingConvention }: Declared, symbol: DecodedName): string[] {
  if (symbol.scheme !== 'msvc') return [];
  const differences: string[] = [];
  const [declaredResult, definedResult] = [cpp.signature?.returns, symbol.signature?.returns];
  const isDeduced = declaredResult?.kind === 'builtin' && declaredResult.name === 'auto';
  if (!isDeduced && !cpp.path.at(-1)!.convertsTo && compareReturnTypes(declaredResult, definedResult) === 'different') {
    differences.push(contrast('the return type', familiarType(declaredResult!), familiarType(definedResult!)));
  }
  if (cpp.type && symbol.type && !mayBeSameVariableType(cpp.type, symbol.type)) {
    differences.push(contrast('the type', familiarType(cpp.type), familiarType(symbol.type)));
  }
  if (cpp.access && symbol.access && cpp.access !== symbol.access) {
    differences.push(contrast('the member', cpp.access, symbol.access));
  }
  const mayOverride = cpp.memberKind === 'plain' && symbol.memberKind === 'virtual';
  if (cpp.memberKind && symbol.memberKind && cpp.memberKind !== symbol.memberKind && !mayOverride) {
    const describe = (kind: string): string => (kind === 'plain' ? 'neither static nor virtual' : kind);
    differences.push(contrast('the member', describe(cpp.memberKind), describe(symbol.memberKind)));
  }
  const [declared, defined] = [callingConvention, symbol.callingConvention].map(
    (convention) => /stdcall|fastcall|vectorcall/.exec(convention ?? '')?.[0] ?? 'the default',
  );
  if (declared !== defined) differences.push(contrast('the calling convention', declared!, defined!));
  return differences;
}

/** An array is encoded as a pointer, with qualifiers that vary between compilers. */
function mayBeSameVariableType(declared: Type, defined: Type): boolean {
  const [core, definedCore] = [unqualified(declared), unqualified(defined)];
  if (core.kind === 'array') return definedCore.kind === 'pointer' || definedCore.kind === 'array';
  const isIndirect = 'to' in core;
  return compareTypes(isIndirect ? core : declared, isIndirect ? definedCore : defined) !== 'different';
}

function typeDifference(subject: string, declared: Type, defined: Type): string[] {
  if (compareTypes(declared, defined) !== 'different') return [];
  // They may differ in an argument that is usually left out, such as an allocator.
  const spell = familiarType(declared) === familiarType(defined) ? spellType : familiarType;
  return [contrast(subject, spell(declared), spell(defined))];
}

function contrast(subject: string, declared: string, defined: string): string {
  return `${subject} is ${declared} in the declaration and ${defined} in the definition`;
}
