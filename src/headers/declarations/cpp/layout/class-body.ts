/** The bases, data members and member functions of a C++ class. Its typedefs and nested classes are read already. */
import type { Field, FunctionSignature, Type } from '../../../../model/type.js';
import type { Method, RecordBody } from '../../../../types/layout/body.js';
import { typesInPath, unqualified } from '../../../../types/parts.js';
import { spellPath } from '../../../../types/spell.js';
import {
  type MemberDeclarator,
  memberOf,
  openRecord,
  parseMember,
  reduceMember,
  unreadMember,
} from '../../layout/members.js';
import type { Site } from '../../layout/site.js';
import type { Span } from '../../source.js';
import { findStatement, type Statement } from '../../statement.js';
import { readClassHead } from '../class-head.js';
import type { ClassHead, Context } from '../context.js';
import { withReturnType } from '../declarations.js';
import { resolveType } from '../resolve.js';
import type { Scope } from '../scope.js';
import { CppWordReader } from '../words.js';

const ADDS_NOTHING = /^(;|using|typedef|friend|static_assert|_Static_assert)$/;

export class ClassBodyReader {
  private readonly body: RecordBody;
  private access: Field['access'];

  /** `context.scope` is the class. `typeDefinedAt` gives the class or enum whose `{` is at an index. */
  constructor(
    private readonly head: ClassHead,
    private readonly context: Context,
    private readonly site: Site,
    private readonly typeDefinedAt: (open: number) => Type | undefined,
  ) {
    this.body = { ...openRecord(site), isFinal: head.isFinal };
    this.access = this.body.kind === 'class' ? 'private' : undefined;
  }

  read(): RecordBody {
    const { source, scope } = this.context;
    source.splitAtCommas(this.head.bases).forEach((span, index) => {
      this.body.bases.push({ type: scope.bases[index]!, isVirtual: source.find(span, 'virtual') < span.end });
    });
    const { start, end } = source.inside(this.site.open);
    for (let index = start; index < end;) index = this.readItem({ start: index, end });
    return this.body;
  }

  /** Returns the index past what stands first in the span. */
  private readItem(span: Span): number {
    const { source } = this.context;
    const first = source.text(span.start);
    if (/^(public|protected|private)$/.test(first) && source.text(span.start + 1) === ':') {
      this.access = first === 'private' || first === 'protected' ? first : undefined;
      return span.start + 2;
    }
    if (first === 'template') return this.readTemplate(span);
    const inner = readClassHead(span, this.context);
    if (inner && inner.body === undefined) return inner.bases.end + 1;
    const end = inner && source.after(inner.body!);
    const statement = { ...findStatement(source, { start: end ?? span.start, end: span.end }), start: span.start };
    // A `:` after parentheses is a constructor's only if a body follows.
    if (!statement.hasBody && source.text(statement.next - 1) === ';') statement.end = statement.next - 1;
    const isLeftOut = ADDS_NOTHING.test(first) || source.find(statement, 'static', 'typedef', 'friend') < statement.end;
    if (isLeftOut) return statement.next;

    const type =
      inner && (this.typeDefinedAt(inner.body!) ?? { kind: 'unknown' as const, text: source.text(inner.key) });
    if (!inner || statement.end > end!) this.readDeclaration(statement, type && { start: inner.key, end: end!, type });
    else if (!inner.name && source.text(inner.key) !== 'enum')
      this.body.members.push({ ...memberOf(span, type!, this.site), access: this.access });
    return statement.next;
  }

  /** A template is never virtual, and copies nothing. But one that is a constructor keeps its class from being a POD. */
  private readTemplate(span: Span): number {
    const { source, scope } = this.context;
    const start = source.afterAngles(span.start + 1, true) ?? span.start;
    const statement = findStatement(source, { start, end: span.end });
    const name = scope.path.at(-1)!.name;
    for (let index = start; index < statement.end; index = source.afterPhrase(index)) {
      const isConstructor = source.text(index) === name && source.text(index + 1) === '(';
      if (isConstructor && source.text(index - 1) !== 'operator')
        this.body.methods.push({ name, special: 'constructor' });
    }
    return statement.next;
  }

  private readDeclaration(statement: Statement, definedType?: Span & { type: Type }): void {
    const { source, scope } = this.context;
    const { body, site, access } = this;
    const reduced = reduceMember(source, statement, definedType?.end ?? statement.start, (span) =>
      new CppWordReader(source, span, definedType).readAll(),
    );
    const words = reduced && withReturnType(reduced.words, scope);
    const declarators = words && parseMember({ ...reduced, words }, site);
    const saysVirtual = reduced?.specifiers.has('virtual') === true;
    if (!declarators) return void body.members.push(unreadMember(statement, site));
    for (const declared of declarators) {
      const type = declared.type.kind === 'function' ? undefined : site.resolve(declared.type);
      if (!type || type.kind === 'function') this.addMethod(declared, statement, saysVirtual);
      else
        body.members.push({
          ...memberOf(declared, underTypedef(declared.type, type, scope), site),
          access,
          ...(statement.hasBody && { hasInitializer: true }),
        });
    }
  }

  private addMethod({ path, type, initializer }: MemberDeclarator, statement: Statement, saysVirtual: boolean): void {
    const { source, scope } = this.context;
    const { name } = path.at(-1)!;
    const isConstructor = name === scope.path.at(-1)!.name;
    const maySpecial = isConstructor || name.startsWith('~') || name === 'operator=';
    if (/^operator (new|delete)/.test(name)) return;
    const matters = maySpecial || saysVirtual || scope.bases.length > 0;
    const resolved = matters ? resolveType(type, scope) : undefined;
    const signature = resolved?.kind === 'function' ? resolved.signature : undefined;
    const value = initializer && source.text(initializer.start);
    const given = value === 'default' || value === 'delete' ? value : undefined;
    this.body.methods.push({
      name: name === 'operator' ? spellPath([{ name, convertsTo: signature?.returns }]) : name,
      signature,
      saysVirtual,
      saysOverride: saysVirtual && source.find(statement, 'override') < statement.end,
      isPure: value !== undefined && !given,
      special: maySpecial && signature ? this.specialKindOf(name, signature, statement) : undefined,
      given,
    });
  }

  private specialKindOf(name: string, { parameters }: FunctionSignature, statement: Span): Method['special'] {
    const { source, scope } = this.context;
    if (name.startsWith('~')) return 'destructor';
    const first = parameters[0] && unqualified(parameters[0]);
    const target = first && unqualified('to' in first && first.kind.endsWith('reference') ? first.to : first);
    const takesOwn = target?.kind === 'named' && spellPath(target.path) === spellPath(scope.path);
    const isMove = first?.kind === 'rvalue-reference';
    if (name === 'operator=') return !takesOwn ? undefined : isMove ? 'move assignment' : 'assignment';
    // Further parameters need defaults.
    const second = source.splitAtCommas(source.inside(source.find(statement, '(')))[1];
    const copies = takesOwn && (!second || source.find(second, '=') < second.end);
    return !copies ? 'constructor' : isMove ? 'move constructor' : 'copy constructor';
  }
}

/** A resolved C++ type has no typedefs. A field keeps the one that it is written with, since a change may be that typedef's. */
function underTypedef(written: Type, type: Type, scope: Scope): Type {
  if (written.kind !== 'named' || (type.kind !== 'builtin' && type.kind !== 'pointer')) return type;
  // In a template, the name may be that of a parameter.
  return typesInPath(scope.path).length > 0 ? type : { kind: 'typedef', name: spellPath(written.path), type };
}
