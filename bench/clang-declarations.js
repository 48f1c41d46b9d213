// The functions and variables that clang sees declared in headers, read from its syntax tree.
import { outputOf } from './measure.js';

const FUNCTIONS = /^(?:Function|CXXMethod|CXXConstructor|CXXDestructor|CXXConversion)Decl$/;
const SCOPES = /^(?:TranslationUnit|LinkageSpec|Namespace|CXXRecord|Friend)Decl$/;

/** Each that needs a symbol, as `{ symbol, place, isPrivate }`. A namespace keeps the standard library out of the tree. */
export function declarationsIn(source, flags, namespace) {
  const filter = namespace ? ['-Xclang', `-ast-dump-filter=${namespace}`] : [];
  const dump = outputOf(['clang', '-w', '-fsyntax-only', '-Xclang', '-ast-dump=json', ...filter, ...flags, source]);
  // With a filter, there is one JSON value for each match.
  const roots = dump.split(/^(?=\{$)/m).map((text) => JSON.parse(text));
  const all = roots.flatMap((root) => [...entitiesIn(withWholeLocations(root), false)]);
  const selfContained = new Set(all.filter(({ needsSymbol }) => !needsSymbol).map(({ symbol }) => symbol));
  return all.filter(({ symbol }) => !selfContained.has(symbol));
}

/** clang leaves out a location's file and line where they equal those of the location before it. */
function withWholeLocations(node, last = {}) {
  if ('offset' in node)
    Object.assign(node, Object.assign(last, { file: node.file ?? last.file, line: node.line ?? last.line }));
  else for (const value of Object.values(node)) if (value && typeof value === 'object') withWholeLocations(value, last);
  return node;
}

function* entitiesIn(scope, isInPrivateScope) {
  let access = scope.tagUsed === 'class' ? 'private' : 'public';
  for (const node of scope.inner ?? []) {
    if (node.kind === 'AccessSpecDecl') access = node.access;
    const isPrivate = isInPrivateScope || access === 'private';
    if (SCOPES.test(node.kind)) yield* entitiesIn(node, isPrivate);
    else if (node.mangledName && !node.isImplicit && (node.kind === 'VarDecl' || FUNCTIONS.test(node.kind))) {
      const { file, line } = node.loc.expansionLoc ?? node.loc;
      yield { symbol: node.mangledName, place: `${file}:${line}`, isPrivate, needsSymbol: needsSymbol(node, scope) };
    }
  }
}

function needsSymbol(node, scope) {
  const isMember = scope.kind === 'CXXRecordDecl';
  if (node.kind === 'VarDecl') return !node.init && (isMember || node.storageClass === 'extern');
  const hasBody = node.inner?.some(({ kind }) => kind === 'CompoundStmt');
  const isStatic = !isMember && node.storageClass === 'static';
  return !(hasBody || isStatic || node.inline || node.pure || node.explicitlyDeleted || node.explicitlyDefaulted);
}
