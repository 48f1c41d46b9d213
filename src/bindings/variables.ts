/** The values that a name may hold: all that is ever given to it, wherever in the scripts that happens. */
import { ts } from '@ts-morph/common';
import { isReachable } from './control-flow.js';
import type { Evaluation } from './evaluation.js';
import { type Frame, frameAround, isScope } from './frames.js';
import { isAssignment, isMemberAccess } from './references.js';
import { constant, elementsOf, memberOf, propertiesOf, unknown, type Value } from './values.js';

const LOOPING_METHODS = new Set(['forEach', 'map', 'flatMap', 'filter']);

export class Variables {
  readonly #known = new WeakMap<Frame | this, Map<ts.Symbol, Value[]>>();
  readonly #runs = new WeakMap<Frame | this, Map<ts.Node, Frame[]>>();

  constructor(readonly evaluator: Evaluation) {}

  valuesOfName(node: ts.Node, frame?: Frame): Value[] {
    const { references } = this.evaluator;
    const shorthand = references.checker.getShorthandAssignmentValueSymbol(node.parent);
    const symbol = shorthand ? references.throughImports(shorthand) : references.symbolOf(node);
    if (symbol && references.updated.has(symbol)) return unknown(node);
    if (symbol?.declarations?.some((declaration) => !isAmbient(declaration)))
      return this.#valuesOfSymbol(symbol, frame);
    if (!ts.isIdentifier(node)) return unknown(node);
    return node.text === 'undefined' ? [] : [{ kind: 'external', path: node.text, node }];
  }

  exportsOf(script: ts.SourceFile): Value[] {
    const { checker } = this.evaluator.references;
    const module = checker.getSymbolAtLocation(script) ?? (script as { symbol?: ts.Symbol }).symbol;
    const valuesOf = (symbol: ts.Symbol): Value[] =>
      this.#valuesOfSymbol(this.evaluator.references.throughImports(symbol));
    const whole = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
    if (whole) return valuesOf(whole);
    const properties = (module ? checker.getExportsOfModule(module) : []).map((symbol) => ({
      key: constant(symbol.name, symbol.declarations?.[0] ?? script),
      values: () => valuesOf(symbol),
    }));
    return [{ kind: 'object', properties, node: script }];
  }

  /** Each run of a function, or each turn of a loop, that the scripts show. */
  runsOf(scope: Frame['scope'], outer?: Frame): Frame[] {
    return remembered(this.#runs, outer ?? this, scope, () => {
      const turn = (values: Value[]): Frame => ({
        scope,
        argument: (index) => (index ? unknown(scope) : values),
        outer,
      });
      const valuesOf = (node: ts.Node): Value[] => this.evaluator.valuesOf(node, outer);
      if (ts.isForOfStatement(scope)) return elementsOf(valuesOf(scope.expression)).map(turn);
      if (ts.isForInStatement(scope)) return propertiesOf(valuesOf(scope.expression)).map(({ key }) => turn([key]));
      const array = arrayLoopedOverBy(scope);
      if (array) return elementsOf(valuesOf(array)).map(turn);
      return this.evaluator.references
        .callersOf(scope)
        .map((call) => ({ scope, argument: this.evaluator.argumentsOf(call, outer), call, outer }));
    });
  }

  #valuesOfSymbol(symbol: ts.Symbol, current?: Frame): Value[] {
    const { declarations = [] } = symbol;
    const frame = declarations[0] && frameAround(declarations[0], current);
    return remembered(this.#known, frame ?? this, symbol, () => {
      const assignments = this.evaluator.references.assignments.get(symbol) ?? [];
      const values = [
        ...declarations.flatMap((declaration) => this.#declared(declaration, frame)),
        ...assignments
          .filter((assignment) => isReachable(this.evaluator, assignment, frame))
          .flatMap((assignment) => this.evaluator.valuesOf(assignment, frame)),
      ];
      return [...new Set(values)].map((value) => this.#withLaterChanges(value, symbol, frame));
    });
  }

  #declared(node: ts.Node, frame?: Frame): Value[] {
    const { evaluator } = this;
    if (ts.isParameter(node))
      return this.#orDefault(this.#argument(node.parent, node.parent.parameters.indexOf(node), frame), node, frame);
    if (ts.isBindingElement(node)) return this.#orDefault(this.#destructured(node, frame), node, frame);
    if (ts.isVariableDeclaration(node) && isScope(node.parent.parent) && !ts.isCatchClause(node.parent))
      return this.#argument(node.parent.parent, 0, frame);
    if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node))
      return node.initializer ? evaluator.valuesOf(node.initializer, frame) : [];
    if (ts.isExportAssignment(node)) return evaluator.valuesOf(node.expression);
    if (ts.isShorthandPropertyAssignment(node)) return evaluator.valuesOf(node.name, frame);
    // CommonJS exports and the fields of JavaScript classes are declared by being assigned.
    if (isMemberAccess(node) && isAssignment(node.parent)) return evaluator.valuesOf(node.parent, frame);
    // So is `table` by `table.key = value`, which gives it no new value.
    if (ts.isIdentifier(node)) return [];
    return this.#imported(node) ?? evaluator.valuesOf(node, frame);
  }

  #argument(scope: ts.Node, index: number, frame?: Frame): Value[] {
    if (!isScope(scope)) return unknown(scope);
    const runs = frame?.scope === scope ? [frame] : this.runsOf(scope, frame);
    if (runs.length > 0) return runs.flatMap((run) => run.argument(index));
    return unknown(ts.isFunctionLike(scope) ? scope.parameters[index]! : scope.initializer);
  }

  #orDefault(values: Value[], node: ts.ParameterDeclaration | ts.BindingElement, frame?: Frame): Value[] {
    if (node.dotDotDotToken) return unknown(node);
    const mayBeAbsent = values.every(({ kind }) => kind === 'unknown');
    return node.initializer && mayBeAbsent ? [...values, ...this.evaluator.valuesOf(node.initializer, frame)] : values;
  }

  #destructured(element: ts.BindingElement, frame?: Frame): Value[] {
    const pattern = element.parent;
    const keys = ts.isArrayBindingPattern(pattern)
      ? [constant(pattern.elements.indexOf(element), element)]
      : this.evaluator.keysOf(element.propertyName ?? element.name, frame);
    return this.#declared(pattern.parent, frame).flatMap((owner) =>
      keys.flatMap((key) => memberOf(owner, key, element)),
    );
  }

  /** An import that the checker could not follow, as that of a package. */
  #imported(node: ts.Node): Value[] | undefined {
    const statement = ts.findAncestor(node, ts.isStatement);
    const specifier = statement && moduleSpecifierOf(statement);
    if (!specifier || !ts.isStringLiteralLike(specifier)) return undefined;
    const module = this.evaluator.moduleOf(specifier.text, node);
    if (!ts.isImportSpecifier(node) && !ts.isExportSpecifier(node)) return module;
    const key = constant((node.propertyName ?? node.name).text, node);
    return module.flatMap((owner) => memberOf(owner, key, node));
  }

  #withLaterChanges(value: Value, symbol: ts.Symbol, frame?: Frame): Value {
    const { evaluator } = this;
    const { memberWrites, merges, pushes } = evaluator.references;
    const reachable = (nodes: ts.Expression[] = []): ts.Expression[] =>
      nodes.filter((node) => isReachable(evaluator, node, frame));
    if (value.kind === 'array' && pushes.has(symbol))
      return { ...value, elements: [...value.elements, ...evaluator.elementsIn(reachable(pushes.get(symbol)), frame)] };
    if (value.kind !== 'object' || !(memberWrites.has(symbol) || merges.has(symbol))) return value;
    const written = (memberWrites.get(symbol) ?? [])
      .filter(({ target }) => isReachable(evaluator, target, frame))
      .flatMap((write) =>
        evaluator
          .keysOf(write.target, frame)
          .map((key) => ({ key, values: () => evaluator.valuesOf(write.value, frame) })),
      );
    const merged = propertiesOf(reachable(merges.get(symbol)).flatMap((more) => evaluator.valuesOf(more, frame)));
    return { ...value, properties: [...value.properties, ...written, ...merged] };
  }
}

/** Computes an entry once. While that is under way the entry is empty, which is what ends a cycle. */
function remembered<Key, Item>(
  tables: WeakMap<object, Map<Key, Item[]>>,
  owner: object,
  key: Key,
  compute: () => Item[],
): Item[] {
  const table = tables.get(owner) ?? new Map<Key, Item[]>();
  tables.set(owner, table);
  if (!table.has(key)) table.set(key, []).set(key, compute());
  return table.get(key)!;
}

function isAmbient(declaration: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) !== 0;
}

function moduleSpecifierOf(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return statement.moduleSpecifier;
  if (!ts.isImportEqualsDeclaration(statement)) return undefined;
  return ts.isExternalModuleReference(statement.moduleReference) ? statement.moduleReference.expression : undefined;
}

function arrayLoopedOverBy({ parent: call }: ts.Node): ts.Expression | undefined {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  return LOOPING_METHODS.has(call.expression.name.text) ? call.expression.expression : undefined;
}
