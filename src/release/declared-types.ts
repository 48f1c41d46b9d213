/** The types of a release as its headers define them. */
import { groupBy, lazy, memoize } from '../model/collections.js';
import type { HeaderSet } from '../model/declaration.js';
import type { DeclaredTypes } from '../model/released-types.js';
import { lineReaderOf } from '../model/source-lines.js';
import type { TypeDefinition } from '../model/type.js';
import { isConstructor } from '../symbols/special-members.js';

export const declaredTypesOf = memoize((headers: HeaderSet): DeclaredTypes => {
  const definitions = headers.types?.() ?? [];
  const ownFiles = new Set(headers.files.map(({ path }) => path));
  // Debug information gives other records for the same classes.
  const byName = new Map(definitions.map((each) => [each.name, each]));
  const hiddenIn = memoize((definition: TypeDefinition) => new Set(hiddenFieldsOf(definition, headers)));
  return {
    definitions,
    isPublic: ({ place }) => place !== undefined && ownFiles.has(place.file),
    isHidden: (record, { name }) => hiddenIn((record.name && byName.get(record.name)) || record).has(name),
    constructors: constructorsOf(headers),
    findMacro: (name) => headers.findMacro(name)?.body,
  };
});

function hiddenFieldsOf(definition: TypeDefinition, headers: HeaderSet): string[] {
  if (definition.kind === 'enum') return [];
  const scope = definition.name.split('::');
  const words = lazy(() => groupBy(codeOf(definition, headers).matchAll(/(\w+)\s*([={])?/g), ([, word]) => word));
  const isUsed = (name: string): boolean => {
    // Its one mention is its declaration. Each constructor that programs compile runs an initializer there.
    const [declaration, other] = words().get(name) ?? [];
    if (!declaration || other || declaration[2]) return true;
    return headers.code?.usesOf(scope, name).some(({ isCertain }) => isCertain) ?? true;
  };
  return definition.fields
    .filter(({ name, access }) => access === 'private' && name !== '' && !isUsed(name))
    .map(({ name }) => name);
}

/** The class without its comments, and the rest of its header if members or friends may be defined there. */
function codeOf({ name, place, endLine }: TypeDefinition, { files }: HeaderSet): string {
  const linesFrom = (first: number, last = Infinity): string => {
    const lines: string[] = [];
    for (let line = first, text; line <= last && (text = lineReaderOf(files)(place!.file, line)) !== undefined; line++)
      lines.push(text);
    return lines.join('\n').replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  };
  if (!place || endLine === undefined) return '';
  const [body, rest] = [linesFrom(place.line, endLine), linesFrom(endLine + 1)];
  return /\bfriend\b/.test(body) || rest.includes(`${name.split('::').at(-1)}::`) ? `${body}\n${rest}` : body;
}

function constructorsOf({ cpp }: HeaderSet): DeclaredTypes['constructors'] {
  const found = new Map<string, 'public' | 'private'>();
  for (const { name, members, isPrivate } of cpp?.classes ?? []) {
    const declared = members.flatMap((member) => (member.cpp && isConstructor(member.cpp) ? member.cpp : []));
    const callable = declared.filter(({ isDeleted, access }) => !isDeleted && access !== 'private' && !isPrivate);
    if (callable.some(({ access }) => access === 'public')) found.set(name, 'public');
    else if (declared.some(({ isDeleted }) => !isDeleted) && callable.length === 0) found.set(name, 'private');
  }
  return found;
}
