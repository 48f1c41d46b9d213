/**
 * An inline member needs no symbol, so its types matter only if the library has a symbol of its name. Most members of
 * large libraries are inline, and theirs are read when they are first asked for.
 */
import { memoize } from '../../../model/collections.js';
import type { Access, CppDetails } from '../../../model/declaration.js';
import type { FunctionSignature, NamePart, Type } from '../../../model/type.js';
import { spellPath, spellSignature } from '../../../types/spell.js';
import { unlessTooLarge } from '../limits.js';
import type { Source } from '../source.js';
import type { Statement } from '../statement.js';
import type { Context } from './context.js';
import { resolveType } from './resolve.js';

/** Gives the type of a declaration as it is written. */
export type TypeReader = (statement: Statement, context: Context) => Type | undefined;

const NEEDS_READING = new Set(['virtual', 'friend', 'typedef', 'operator']);
const AFTER_PARAMETERS = new Set(['const', 'volatile', '&', '&&', 'noexcept']);
const UNKNOWN: FunctionSignature = {
  parameters: [{ kind: 'unknown', text: '?' }],
  isVariadic: false,
  isConst: false,
  isVolatile: false,
  refQualifier: '',
};

/** Declares an ordinary member function that has its body here or later. `open` is its first parenthesis. */
export function declaresInlineMember(statement: Statement, open: number, context: Context, read: TypeReader): boolean {
  const { source, scope, collector, owner, access } = context;
  const name = source.text(open - 1);
  const className = scope.path.at(-1)!.name;
  if (!owner || name === className || !(statement.hasBody || definedLater(source).has(`${className}::${name}`)))
    return false;
  if (!isOrdinaryFunction(statement, open, source) || scope.reachable().some(({ virtuals }) => virtuals.has(name)))
    return false;
  // A definition finds an overloaded member by its types, and a result may expose a private class.
  if ((!statement.hasBody && collector!.hasMember(scope.prefix + name)) || collector!.privateClasses.isHolder(scope))
    return false;

  const isStatic = source.find({ start: statement.start, end: open }, 'static') < open;
  const cpp = new InlineMember(
    scope.path.concat({ name }),
    access,
    isStatic ? 'static' : 'plain',
    statement,
    context,
    read,
  );
  collector!.addInlineMember(cpp, open - 1, statement.hasBody, context);
  return true;
}

function isOrdinaryFunction({ start, end }: Statement, open: number, source: Source): boolean {
  const hasResult = open - 2 >= start && (source.isIdentifier(open - 2) || /^[*&>]/.test(source.text(open - 2)));
  if (!hasResult || !source.isIdentifier(open - 1) || source.keyword(open - 1)) return false;
  for (let index = start; index <= end; index = source.afterPhrase(index)) {
    if (source.lifted.attributes.has(index)) return false;
    const text = source.text(index);
    if (index < open ? NEEDS_READING.has(text) : index > open && index < end && !AFTER_PARAMETERS.has(text))
      return false;
  }
  return true;
}

/** `Job::size` for each `inline int Job::size() {` outside the classes. */
const definedLater = memoize((source: Source): Set<string> => {
  const names = new Set<string>();
  let isInline = false;
  for (let index = 0; index < source.tokens.length; index++) {
    const text = source.text(index);
    if (text === 'inline' || text === ';' || text === '{') isInline = text === 'inline';
    if (text !== '(') continue;
    if (isInline && source.text(index - 2) === '::') names.add(`${source.text(index - 3)}::${source.text(index - 1)}`);
    index = source.after(index) - 1;
  }
  return names;
});

class InlineMember implements CppDetails {
  doubt?: string;
  isSpecialization?: boolean;
  #signatures?: { written: FunctionSignature; resolved: FunctionSignature };
  readonly #statement: Statement;
  readonly #context: Context;
  readonly #read: TypeReader;

  constructor(
    readonly path: NamePart[],
    readonly access: Access | undefined,
    readonly memberKind: 'static' | 'plain',
    statement: Statement,
    context: Context,
    read: TypeReader,
  ) {
    this.#statement = statement;
    this.#context = context;
    this.#read = read;
    this.isSpecialization = context.isSpecialization;
  }

  get signature(): FunctionSignature {
    return (this.#signatures ??= this.readSignatures()).resolved;
  }

  get text(): string {
    return spellPath(this.path) + spellSignature((this.#signatures ??= this.readSignatures()).written);
  }

  /** Names are looked up as its own header sees them. */
  private readSignatures(): { written: FunctionSignature; resolved: FunctionSignature } {
    const { scope, source } = this.#context;
    const { view } = scope;
    const position = view?.position;
    if (view) view.position = source.tokens[this.#statement.start];
    const written = unlessTooLarge(() => this.#read(this.#statement, this.#context));
    const resolved = written && resolveType(written, scope);
    if (view) view.position = position;
    const signatureOf = (type: Type | undefined): FunctionSignature =>
      type?.kind === 'function' ? type.signature : UNKNOWN;
    return { written: signatureOf(written), resolved: signatureOf(resolved) };
  }
}
