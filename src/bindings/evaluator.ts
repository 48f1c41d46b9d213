/**
 * Works out the values that an expression may have, without running anything. What it cannot follow is `unknown`,
 * never a guess. It ends because nesting and steps are both counted.
 */
import { ts } from '@ts-morph/common';
import { lazy } from '../model/collections.js';
import { InputError } from '../model/errors.js';
import { isReachable } from './control-flow.js';
import type { Evaluation } from './evaluation.js';
import type { Frame } from './frames.js';
import type { Scripts } from './program.js';
import { type Call, isAssignment, isMemberAccess, References } from './references.js';
import { packageOf, resultOf } from './runtime.js';
import {
  constant,
  elementsOf,
  joined,
  memberOf,
  propertiesOf,
  type Property,
  textOf,
  truthOf,
  unknown,
  type Value,
} from './values.js';
import { Variables } from './variables.js';

/** Deeper expressions count as unknown. */
const MAX_EVALUATION_DEPTH = 100;
const MAX_EVALUATION_STEPS = 1_000_000;

const { SyntaxKind } = ts;
const EQUALITIES = new Map([
  [SyntaxKind.EqualsEqualsEqualsToken, true],
  [SyntaxKind.EqualsEqualsToken, true],
  [SyntaxKind.ExclamationEqualsEqualsToken, false],
  [SyntaxKind.ExclamationEqualsToken, false],
]);

export class Evaluator implements Evaluation {
  readonly references: References;
  readonly variables: Variables;
  readonly #running = new Set<ts.Node>();
  #depth = 0;
  #steps = 0;

  constructor(
    readonly scripts: Scripts,
    readonly facts: ReadonlyMap<string, string>,
  ) {
    this.references = new References(scripts.program);
    this.variables = new Variables(this);
  }

  valuesOf(node: ts.Node, frame?: Frame): Value[] {
    if (this.#depth === MAX_EVALUATION_DEPTH) return unknown(node);
    this.#depth++;
    const values = this.#evaluate(node, frame).map((value) => {
      const fact = value.kind === 'external' ? this.facts.get(value.path) : undefined;
      return fact === undefined ? value : constant(fact, node);
    });
    this.#depth--;
    this.spend(1 + values.length, node);
    return values;
  }

  spend(steps: number, node: ts.Node): void {
    this.#steps += steps;
    if (this.#steps <= MAX_EVALUATION_STEPS) return;
    const path = this.scripts.pathOf(node.getSourceFile());
    throw new InputError(`${path}: following its names takes more than the limit of ${MAX_EVALUATION_STEPS} steps`);
  }

  argumentsOf(call: Call, frame?: Frame): (index: number) => Value[] {
    const args: readonly ts.Expression[] = call.arguments ?? [];
    const spread = lazy(() => this.elementsIn(args, frame));
    if (args.some(ts.isSpreadElement)) return (index) => spread()[index] ?? [];
    return (index) => (args[index] ? this.valuesOf(args[index], frame) : []);
  }

  elementsIn(elements: readonly ts.Expression[], frame?: Frame): Value[][] {
    return elements.flatMap((element) =>
      ts.isSpreadElement(element)
        ? elementsOf(this.valuesOf(element.expression, frame))
        : [this.valuesOf(element, frame)],
    );
  }

  /** The keys that a property's name or a member access may stand for. */
  keysOf(node: ts.Node, frame?: Frame): Value[] {
    if (ts.isPropertyAccessExpression(node)) return this.keysOf(node.name);
    if (ts.isElementAccessExpression(node)) return this.valuesOf(node.argumentExpression, frame);
    if (ts.isComputedPropertyName(node)) return this.valuesOf(node.expression, frame);
    return ts.isMemberName(node) ? [constant(node.text, node)] : this.valuesOf(node);
  }

  moduleOf(specifier: string, node: ts.Node): Value[] {
    const script = this.scripts.importedBy(node.getSourceFile(), specifier);
    if (script) return this.valuesOf(script);
    return specifier.startsWith('.') ? unknown(node) : [packageOf(specifier, node)];
  }

  #evaluate(node: ts.Node, frame?: Frame): Value[] {
    if (ts.isStringLiteralLike(node)) return [constant(node.text, node)];
    if (ts.isNumericLiteral(node)) return [constant(Number(node.text), node)];
    if (node.kind === SyntaxKind.TrueKeyword) return [constant(true, node)];
    if (node.kind === SyntaxKind.FalseKeyword) return [constant(false, node)];
    if (node.kind === SyntaxKind.NullKeyword) return [];
    if (ts.isIdentifier(node)) return this.variables.valuesOfName(node, frame);
    if (ts.isSourceFile(node)) return this.variables.exportsOf(node);
    if (isTransparent(node)) return this.valuesOf(node.expression, frame);
    if (isMemberAccess(node)) return this.#member(node, node.expression, frame);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.#call(node, frame);
    if (ts.isBinaryExpression(node)) return this.#binary(node, frame);
    if (isFunction(node)) return [{ kind: 'function', node }];
    if (ts.isArrayLiteralExpression(node))
      return [{ kind: 'array', elements: this.elementsIn(node.elements, frame), node }];
    if (ts.isObjectLiteralExpression(node))
      return [{ kind: 'object', properties: node.properties.flatMap((entry) => this.#properties(entry, frame)), node }];
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap(({ expression, literal }) => [
        this.valuesOf(expression, frame),
        [constant(literal.text, node)],
      ]);
      return joined([[constant(node.head.text, node)], ...spans], node);
    }
    if (ts.isConditionalExpression(node)) {
      const truth = truthOf(this.valuesOf(node.condition, frame));
      const branches = truth === undefined ? [node.whenTrue, node.whenFalse] : [truth ? node.whenTrue : node.whenFalse];
      return branches.flatMap((branch) => this.valuesOf(branch, frame));
    }
    if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
      const truth = truthOf(this.valuesOf(node.operand, frame));
      if (truth !== undefined) return [constant(!truth, node)];
    }
    return unknown(node);
  }

  #properties(entry: ts.ObjectLiteralElementLike, frame?: Frame): Property[] {
    if (ts.isSpreadAssignment(entry)) return propertiesOf(this.valuesOf(entry.expression, frame));
    const source = ts.isPropertyAssignment(entry)
      ? entry.initializer
      : ts.isShorthandPropertyAssignment(entry)
        ? entry.name
        : entry;
    return this.keysOf(entry.name, frame).map((key) => ({ key, values: () => this.valuesOf(source, frame) }));
  }

  #member(node: ts.Node, owner: ts.Expression, frame?: Frame): Value[] {
    if (owner.kind === SyntaxKind.ThisKeyword) return this.variables.valuesOfName(node, frame);
    const keys = this.keysOf(node, frame);
    return this.valuesOf(owner, frame).flatMap((value) => {
      this.spend(keys.length, node);
      return keys.flatMap((key) => memberOf(value, key, node));
    });
  }

  #binary(node: ts.BinaryExpression, frame?: Frame): Value[] {
    const { kind } = node.operatorToken;
    const left = (): Value[] => this.valuesOf(node.left, frame);
    const right = (): Value[] => this.valuesOf(node.right, frame);
    if (kind === SyntaxKind.CommaToken || isAssignment(node as ts.Node)) return right();
    if (kind === SyntaxKind.PlusToken) {
      const parts = [left(), right()];
      return parts.every((part) => part.some(isNumber)) ? unknown(node) : joined(parts, node);
    }
    if (kind === SyntaxKind.QuestionQuestionToken) {
      const first = left();
      return first.length === 1 && first[0]!.kind === 'constant' ? first : [...first, ...right()];
    }
    if (kind === SyntaxKind.AmpersandAmpersandToken || kind === SyntaxKind.BarBarToken) {
      const first = left();
      const truth = truthOf(first);
      const stopsAt = kind === SyntaxKind.BarBarToken;
      if (truth !== undefined) return truth === stopsAt ? first : right();
      return [...(stopsAt ? first : [constant(false, node)]), ...right()];
    }
    if (!EQUALITIES.has(kind)) return unknown(node);
    const [a, b] = [left(), right()].map((values) => (values.length === 1 ? textOf(values[0]!) : undefined));
    return a === undefined || b === undefined ? unknown(node) : [constant((a === b) === EQUALITIES.get(kind), node)];
  }

  #call(call: Call, frame?: Frame): Value[] {
    const { expression: callee } = call;
    const argument = this.argumentsOf(call, frame);
    const imported = (): Value[] =>
      argument(0).flatMap((name) =>
        name.kind === 'constant' ? this.moduleOf(String(name.value), call) : unknown(call),
      );
    if (callee.kind === SyntaxKind.ImportKeyword) return imported();
    if (ts.isPropertyAccessExpression(callee)) {
      if (callee.name.text === 'bind' && call.arguments?.length === 1 && !this.references.symbolOf(callee))
        return this.valuesOf(callee.expression, frame);
      if (callee.name.text === 'map') return this.#mapped(call, callee.expression, frame);
    }
    return this.valuesOf(callee, frame).flatMap((value) => {
      if (value.kind === 'function')
        return this.#returned(value.node, { scope: value.node, argument, call, outer: frame });
      if (value.kind !== 'external') return unknown(call);
      return value.path === 'require' ? imported() : resultOf(value, call, argument);
    });
  }

  #mapped(call: Call, array: ts.Expression, outer?: Frame): Value[] {
    const [callback] = this.argumentsOf(call, outer)(0);
    if (callback?.kind !== 'function') return unknown(call);
    const elements = elementsOf(this.valuesOf(array, outer)).map((element) =>
      this.#returned(callback.node, {
        scope: callback.node,
        argument: (index) => (index ? unknown(call) : element),
        outer,
      }),
    );
    return [{ kind: 'array', elements, node: call }];
  }

  #returned(definition: ts.FunctionLikeDeclaration, frame: Frame): Value[] {
    const { body } = definition;
    if (!body || this.#running.has(definition)) return unknown(definition);
    this.#running.add(definition);
    const results = ts.isBlock(body) ? returnedIn(body).filter((result) => isReachable(this, result, frame)) : [body];
    const values = results.flatMap((result) => this.valuesOf(result, frame));
    this.#running.delete(definition);
    return [...new Set(values)];
  }
}

function isNumber(value: Value): boolean {
  return value.kind === 'constant' && typeof value.value === 'number';
}

function isTransparent(node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAwaitExpression(node)
  );
}

function isFunction(node: ts.Node): node is ts.FunctionLikeDeclaration {
  return (
    ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node)
  );
}

function returnedIn(node: ts.Node, results: ts.Expression[] = []): ts.Expression[] {
  if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
  else if (!ts.isFunctionLike(node) && !ts.isExpression(node))
    ts.forEachChild(node, (child) => void returnedIn(child, results));
  return results;
}
