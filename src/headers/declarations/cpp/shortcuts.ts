/** Declarations whose types need not be read. In large libraries they are more than half of all. */
import { addTo, lazy } from '../../../model/collections.js';
import type { Type } from '../../../model/type.js';
import { unlessTooLarge } from '../limits.js';
import type { Source } from '../source.js';
import type { Statement } from '../statement.js';
import type { Context } from './context.js';
import { declaresInlineMember, type TypeReader } from './inline-members.js';
import { ENTITIES, scopeOf, type TypeEntity } from './scope.js';

/** Whether the statement is dealt with. */
export function takeShortcut(statement: Statement, context: Context, read: TypeReader): boolean {
  const { source, scope } = context;
  const open = source.find(statement, '(');
  if (open === statement.end) return false;
  if (scope.kind !== 'class') return definesSoleMember(statement, open, context);
  return isPointerField(statement, open, source) || declaresInlineMember(statement, open, context, read);
}

/** C headers have thousands of prototypes and of typedefs for callbacks. Each is read when its name turns up. */
export function postponeC(
  statement: Statement,
  { source, scope, reading, collector }: Context,
  read: () => void,
): boolean {
  const open = source.find(statement, '(');
  if (scope.kind !== 'namespace' || open === statement.end) return false;
  if (source.find(statement, 'typedef') === statement.end) {
    const isPrototype = !collector && source.isIdentifier(open - 1) && source.after(open) === statement.end;
    if (isPrototype) addTo(reading.unreadPrototypes, source.text(open - 1), () => unlessTooLarge(read));
    return isPrototype;
  }

  const name = source.text(open + 2);
  // One that mentions another typedef of its kind is read now, so that reading one never leads to a chain of others.
  const mentionsPostponed = (): boolean => source.slice(statement).some(({ text }) => reading.unreadTypedefs.has(text));
  if (!isFunctionPointer(statement, open, source) || scope.entities.has(name) || mentionsPostponed()) return false;
  reading.unreadTypedefs.add(name);
  const entity = lazy(() => {
    scope.entities.delete(name);
    unlessTooLarge(read);
    return scope.entities.get(name) as TypeEntity | undefined;
  });
  scope.entities.set(name, {
    kind: 'type',
    get type(): Type {
      return entity()?.type ?? { kind: 'unknown', text: name };
    },
  });
  return true;
}

/** `void (*draw)(int);` */
function isFunctionPointer({ end }: Statement, open: number, source: Source): boolean {
  return source.text(open + 1) === '*' && source.after(open) === open + 4 && source.after(open + 4) === end;
}

function isPointerField(statement: Statement, open: number, source: Source): boolean {
  return (
    isFunctionPointer(statement, open, source) &&
    source.find({ start: statement.start, end: open }, 'static', 'typedef') === open
  );
}

/** `inline int Job::size() const { ... }`, where the class has no other member of that name. */
function definesSoleMember({ start, hasBody }: Statement, open: number, context: Context): boolean {
  const { source, scope, collector, isSpecialization } = context;
  const isPlainMember = source.text(open - 2) === '::' && source.text(open - 4) !== '::';
  if (!hasBody || !isPlainMember || isSpecialization || source.keyword(start) !== 'inline') return false;
  const owner = scopeOf(scope.lookUp(ENTITIES, source.text(open - 3)));
  return owner !== undefined && collector!.defineSoleMember(owner.prefix + source.text(open - 1), open - 1);
}
