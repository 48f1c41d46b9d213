/** Gives a type of the standard library the layout of the class that describes it. */
import { groupBy } from '../../../../model/collections.js';
import type { Type, TypeDefinition } from '../../../../model/type.js';
import { definitionOf } from '../../../../types/layout/extent.js';
import { completeRecords, completeRecordOf } from '../../../../types/layout/record.js';
import { typesInPath } from '../../../../types/parts.js';
import { spellPath, spellType } from '../../../../types/spell.js';
import type { TranslationUnit } from '../../../unit.js';
import { sourceOfText } from '../../layout/expressions.js';
import type { Source } from '../../source.js';
import { findEntity } from '../resolve.js';
import { classType, Scope, scopeOf, setMembers } from '../scope.js';
import { type StandardLayout, standardLayoutsOf } from './standard-layouts.js';

type Named = Type & { kind: 'named' };

export class StandardTypes {
  private readonly layouts: Map<string, StandardLayout[]>;
  private readonly known = new Map<string, TypeDefinition | undefined>();

  /** `read` reads our own text into a scope. */
  constructor(
    private readonly unit: TranslationUnit,
    private readonly root: Scope,
    private readonly read: (source: Source, scope: Scope) => void,
  ) {
    this.layouts = groupBy(standardLayoutsOf(unit), ({ name }) => name);
  }

  describes(type: Named): boolean {
    return this.layoutsOf(type) !== undefined;
  }

  /** Nothing if no description holds for its arguments. */
  define(type: Named): TypeDefinition | undefined {
    const name = spellPath(type.path);
    if (!this.known.has(name)) this.known.set(name, this.layOut(type, name));
    return this.known.get(name);
  }

  /** Gives a container its described iterators, in place of the real ones. */
  addIterators(scope: Scope): void {
    if (scope.path[0]!.name !== 'std') return;
    for (const name of ['iterator', 'const_iterator']) {
      const type = classType([...scope.path, { name }], scope.layouts);
      if (!this.describes(type)) continue;
      setMembers(type, () => undefined);
      scope.entities.set(name, { kind: 'type', type });
    }
  }

  private layoutsOf({ path }: Named): StandardLayout[] | undefined {
    if (path[0]?.name === '__va_list_tag') return this.layouts.get('__va_list');
    if (path[0]?.name !== 'std') return undefined;
    const names = path.slice(1).map(({ name }) => name);
    const first = typesInPath(path)[0];
    if (names[0] === 'vector' && first && spellType(first) === 'bool') names[0] = 'vector<bool>';
    return this.layouts.get(names.join('::'));
  }

  private layOut(type: Named, name: string): TypeDefinition | undefined {
    const given = typesInPath(type.path);
    const isEmpty = (position: number): boolean =>
      given[position] !== undefined && completeRecordOf(given[position])?.isEmpty === true;
    const layout = this.layoutsOf(type)?.find(({ emptyArguments }) => emptyArguments.every(isEmpty));
    // Each library has its own way to spare a tuple the room of an empty element.
    if (!layout || (layout.name === 'tuple' && given.some((_, position) => isEmpty(position)))) return undefined;

    const scope = new Scope('namespace', [], scopeOf(findEntity([{ name: 'std' }], this.root)));
    given.forEach((argument, position) => {
      if (argument.kind === 'value') scope.constants.set(`T${position}`, argument);
      else scope.entities.set(`T${position}`, { kind: 'type', type: argument });
    });
    this.read(sourceOfText(`struct Self ${layout.text(given.length)};`, this.unit), scope);
    const described = definitionOf(scope.declareClass('Self').type);
    if (!described || described.kind === 'enum') return undefined;
    const definition = { ...described, name, isStandard: true };
    const record = completeRecords.get(described);
    if (record) completeRecords.set(definition, record);
    return definition;
  }
}
