/** Decides, for one function or variable, whose it is, what linkage it has and whether it needs a symbol. */
import type { CppDetails, Declaration } from '../../../model/declaration.js';
import { qualify, someType } from '../../../types/parts.js';
import { spellPath, spellSignature } from '../../../types/spell.js';
import type { Type } from '../../../model/type.js';
import type { Attribute } from '../attributes.js';
import type { Keyword } from '../keywords.js';
import { abiTagsIn } from './abi-tags.js';
import type { Context } from './context.js';
import type { Declarator } from '../declarators.js';
import { findConstant, findEntity, resolvePart, resolveType } from './resolve.js';
import { scopeOf, type Scope } from './scope.js';
import { doubtAbout } from './unknown-macros.js';

/** One declarator, with all that its declaration says about it. */
export interface DeclaredName extends Omit<Declarator, 'start'> {
  specifiers: ReadonlySet<Keyword>;
  attributes: Attribute[];
  /** The text of its initializer; for a function `0`, `default` or `delete`. */
  value?: string;
  hasBody: boolean;
  doubtful?: string;
}

export function declareEntity(declared: DeclaredName, context: Context): void {
  const { specifiers, path } = declared;
  const isFriend = specifiers.has('friend');
  const isQualified = path.length > 1;
  // Such a friend is declared elsewhere.
  if (isFriend && (isQualified || path[0]!.templateArguments)) return;
  const home = homeOf(declared, context.scope);
  if (!home && declared.hasBody) context.collector?.addDefinitionByName(path.at(-2)!.name, path.at(-1)!.name);
  if (!home || home.isInternal) return;
  const written = isQualified ? asVariableOf(home, declared) : declared;
  if (isDirectInitialization(written.type, context.scope) || hasPlaceholder(written.type)) return;

  const resolved = resolveType(written.type, isQualified ? home : context.scope);
  const type = specifiers.has('constexpr') ? qualify(resolved, true, false) : resolved;
  const signature = type.kind === 'function' ? type.signature : undefined;
  if (home.kind === 'class' && !isQualified && !signature && !specifiers.has('static')) return;

  const cpp = detailsOf(written, home, type, context);
  const overload = spellPath(cpp.path.slice(-1)) + (signature ? spellSignature(signature) : '');
  if (home === context.scope && home.kind === 'class') addMemberDetails(cpp, overload, written, context);
  if (isFriend) cpp.friendOf = [context.scope.path.at(-1)?.name ?? ''];
  else if (context.access !== 'private') context.collector?.privateClasses.expose(signature?.returns, context.scope);
  const isThreadLocal = specifiers.has('thread_local') || written.attributes.some(({ name }) => name === 'thread');
  const { foreignCNames, unreadPrototypes } = context.reading;
  if (context.collector && home.kind !== 'class')
    unreadPrototypes
      .get(path.at(-1)!.name)
      ?.splice(0)
      .forEach((read) => read());
  const key = home.prefix + overload;
  if (!context.collector) foreignCNames.add(key);
  context.collector?.add({
    key,
    home,
    cpp,
    index: written.name!.index,
    kind: signature ? 'function' : isThreadLocal ? 'thread-local' : 'variable',
    linkage: home.kind === 'class' ? 'c++' : foreignCNames.has(key) ? 'c' : context.linkage,
    form: signature ? formOfFunction(written, context) : formOfVariable(written, context),
    isInternal: home.kind !== 'class' && !isQualified && hasInternalLinkage(written, type, context),
    isRedeclaration: isQualified && !(context.isSpecialization && cpp.isSpecialization),
    attributes: written.attributes,
    owner: isFriend ? undefined : context.owner,
  });
}

function homeOf({ path, specifiers }: DeclaredName, scope: Scope): Scope | undefined {
  if (path.length > 1) return scopeOf(findEntity(path.slice(0, -1), scope));
  return specifiers.has('friend') ? scope.namespace : scope;
}

/** `const Level Level::low(LOW);` has the shape of a function, but its class declares a variable of that name. */
function asVariableOf(home: Scope, written: DeclaredName): DeclaredName {
  const { type, path, hasBody } = written;
  if (type.kind !== 'function' || hasBody || !home.constants.has(path.at(-1)!.name)) return written;
  return { ...written, type: type.signature.returns!, value: '' };
}

/** `Level level(LOW);` has the shape of a function. */
function isDirectInitialization(type: Type, scope: Scope): boolean {
  if (type.kind !== 'function' || scope.kind === 'class') return false;
  return type.signature.parameters.some((parameter) => {
    const callee = parameter.kind === 'function' ? parameter.signature.returns : parameter;
    if (parameter.kind === 'function' && isDirectInitialization(parameter, scope)) return true;
    return (
      callee?.kind === 'named' && !findEntity(callee.path, scope) && findConstant(callee.path, scope) !== undefined
    );
  });
}

/** A parameter of type `auto` makes a template. */
function hasPlaceholder(type: Type): boolean {
  return type.kind === 'function' && type.signature.parameters.some((parameter) => someType(parameter, isAuto));
}

function isAuto(type: Type): boolean {
  return type.kind === 'builtin' && type.name === 'auto';
}

function detailsOf(written: DeclaredName, home: Scope, type: Type, context: Context): CppDetails {
  const signature = type.kind === 'function' ? type.signature : undefined;
  const asWritten = written.type.kind === 'function' ? written.type.signature : signature;
  const last = written.path.at(-1)!;
  const isConversion = last.name === 'operator';
  const part = isConversion ? { name: last.name, convertsTo: signature?.returns } : resolvePart(last, context.scope);
  const name = home.prefix + spellPath([isConversion ? { name: last.name, convertsTo: asWritten?.returns } : last]);
  // These are kept for the whole run, and `concat` and `join` allocate less than a spread and `+` do.
  const path = home.path.concat(part);
  const text = [name, asWritten ? spellSignature(asWritten) : ''].join('');
  const cpp: CppDetails = signature ? { path, text, signature } : { path, text, type };
  if (context.isSpecialization) cpp.isSpecialization = true;
  if (context.isExternTemplate) cpp.isExternTemplate = true;
  else if (signature && isInline(written)) cpp.isInline = true;
  if (written.attributes.some((each) => each.name === 'abi_tag')) cpp.abiTags = abiTagsIn(written.attributes);
  if (written.doubtful) cpp.doubt = doubtAbout(written.doubtful);
  if (signature && written.value?.startsWith('delete')) cpp.isDeleted = true;
  return cpp;
}

/** `overload` is its own name and its signature. */
function addMemberDetails(
  cpp: CppDetails,
  overload: string,
  written: DeclaredName,
  { access, scope, isSignal }: Context,
): void {
  if (isSignal) cpp.isSignal = true;
  cpp.access = access;
  cpp.memberKind = cpp.signature ? kindOfMethod(written, overload, scope) : 'static';
  if (cpp.signature && isPure(written)) cpp.isPure = true;
  if (!cpp.signature && written.value !== undefined) cpp.hasValue = true;
  if (!cpp.signature && written.specifiers.has('constexpr')) cpp.isConstexpr = true;
}

function kindOfMethod({ specifiers, path }: DeclaredName, overload: string, home: Scope): CppDetails['memberKind'] {
  const { name } = path.at(-1)!;
  if (specifiers.has('static') || /^operator (new|delete)/.test(name)) return 'static';
  if (!specifiers.has('virtual') && home.bases.length === 0) return 'plain';
  const key = name.startsWith('~') ? '~' : overload;
  const isVirtual = specifiers.has('virtual') || home.reachable().some(({ virtuals }) => virtuals.has(key));
  if (isVirtual) home.virtuals.add(key).add(name);
  return isVirtual ? 'virtual' : 'plain';
}

/** Some headers write the zero as `NULL`. */
function isPure({ value }: DeclaredName): boolean {
  return value !== undefined && !/^(default|delete)/.test(value);
}

function isInline({ specifiers }: DeclaredName): boolean {
  return specifiers.has('inline') || specifiers.has('constexpr');
}

function formOfFunction(written: DeclaredName, { scope }: Context): Declaration['form'] {
  const { value, hasBody, path } = written;
  if (value?.startsWith('delete')) return 'self-contained';
  if (hasBody || value === 'default') return scope.kind === 'class' || isInline(written) ? 'self-contained' : 'defined';
  // The destructor of every derived class calls a pure one.
  return isPure(written) && !path.at(-1)!.name.startsWith('~') ? 'self-contained' : 'declared';
}

function formOfVariable(written: DeclaredName, context: Context): Declaration['form'] {
  const isMember = context.scope.kind === 'class';
  if (isMember && !context.reading.hasInlineVariables && !written.specifiers.has('inline')) return 'declared';
  if (isInline(written)) return 'self-contained';
  if (isMember) return 'declared';
  if (written.value !== undefined || written.hasBody) return 'defined';
  const isMemberSpecialization = context.isSpecialization && written.path.length > 1;
  return written.specifiers.has('extern') || context.isExtern || isMemberSpecialization ? 'declared' : 'defined';
}

function hasInternalLinkage({ specifiers }: DeclaredName, type: Type, context: Context): boolean {
  if (specifiers.has('static')) return true;
  if (type.kind === 'function' || specifiers.has('extern') || specifiers.has('inline') || context.isExtern)
    return false;
  return specifiers.has('constexpr') || isConstObject(type);
}

function isConstObject(type: Type): boolean {
  return type.kind === 'array' ? isConstObject(type.element) : type.kind === 'qualified' && type.isConst;
}
