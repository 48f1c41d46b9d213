/** An index of the scripts: every call, and where each variable is assigned, changed or called. */
import { ts } from '@ts-morph/common';
import { addTo } from '../model/collections.js';

export type Call = ts.CallExpression | ts.NewExpression;
export type MemberAccess = ts.PropertyAccessExpression | ts.ElementAccessExpression;

const ASSIGNMENTS = new Set([
  ts.SyntaxKind.EqualsToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
]);

/** The checker takes what is assigned to a member of these for a declaration of its own. */
const COMMONJS_NAMES = new Set(['module', 'exports']);

function isIncrement(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
}

export function isMemberAccess(node: ts.Node): node is MemberAccess {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && ASSIGNMENTS.has(node.operatorToken.kind);
}

export class References {
  readonly calls: Call[] = [];
  /** `x++` and `x += more`, after which no value of `x` is known. */
  readonly updated = new Set<ts.Symbol | undefined>();
  /** `x = value` */
  readonly assignments = new Map<ts.Symbol, ts.BinaryExpression[]>();
  /** `x.key = value` */
  readonly memberWrites = new Map<ts.Symbol, { target: MemberAccess; value: ts.Expression }[]>();
  /** `Object.assign(x, more)` */
  readonly merges = new Map<ts.Symbol, ts.Expression[]>();
  /** `x.push(more)` */
  readonly pushes = new Map<ts.Symbol, ts.Expression[]>();
  readonly #callers = new Map<ts.Symbol, Call[]>();
  readonly checker: ts.TypeChecker;

  constructor(program: ts.Program) {
    this.checker = program.getTypeChecker();
    const visit = (node: ts.Node): void => {
      if (ts.isCallExpression(node) || ts.isNewExpression(node)) this.#addCall(node);
      else if (ts.isBinaryExpression(node)) this.#addAssignment(node);
      else if (isIncrement(node)) this.updated.add(this.symbolOf(node.operand));
      ts.forEachChild(node, visit);
    };
    program.getSourceFiles().forEach(visit);
  }

  /** What a name or a member of `this` refers to, through imports from other scripts. */
  symbolOf(node: ts.Node): ts.Symbol | undefined {
    const isOwnMember = ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
    if (!isOwnMember && !ts.isMemberName(node)) return undefined;
    const symbol = this.checker.getSymbolAtLocation(node);
    return symbol && this.throughImports(symbol);
  }

  throughImports(symbol: ts.Symbol): ts.Symbol {
    const target = symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return target.declarations?.length ? target : symbol;
  }

  callersOf(definition: ts.SignatureDeclaration): Call[] {
    const name = ts.isConstructorDeclaration(definition) ? definition.parent.name : ts.getNameOfDeclaration(definition);
    const symbol = name && this.symbolOf(name);
    return (symbol && this.#callers.get(symbol)) ?? [];
  }

  #addCall(call: Call): void {
    this.calls.push(call);
    const { expression: callee, arguments: args = [] } = call;
    this.#add(this.#callers, callee, call);
    if (!ts.isPropertyAccessExpression(callee)) return;
    if (callee.name.text === 'push') for (const arg of args) this.#add(this.pushes, callee.expression, arg);
    if (callee.name.text === 'assign' && callee.expression.getText() === 'Object')
      for (const arg of args.slice(1)) this.#add(this.merges, args[0]!, arg);
  }

  #addAssignment(node: ts.BinaryExpression): void {
    const { left, operatorToken, right } = node;
    if (operatorToken.kind === ts.SyntaxKind.PlusEqualsToken) this.updated.add(this.symbolOf(left));
    if (!isAssignment(node)) return;
    this.#add(this.assignments, left, node);
    if (isMemberAccess(left) && !COMMONJS_NAMES.has(left.expression.getText()))
      this.#add(this.memberWrites, left.expression, { target: left, value: right });
  }

  #add<Entry>(index: Map<ts.Symbol, Entry[]>, name: ts.Node, entry: Entry): void {
    const symbol = this.symbolOf(name);
    if (symbol) addTo(index, symbol, entry);
  }
}
