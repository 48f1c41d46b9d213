/** Which code runs on the audited platform, and which may fail without harm. */
import { ts } from '@ts-morph/common';
import type { Evaluation } from './evaluation.js';
import { type Frame, isScope } from './frames.js';
import { textOf, truthOf } from './values.js';

const { SyntaxKind } = ts;

/** False only where a condition that is known, such as one on `process.platform`, rules the node out. */
export function isReachable(evaluator: Evaluation, node: ts.Node, frame?: Frame): boolean {
  const truth = (condition: ts.Expression): boolean | undefined => truthOf(evaluator.valuesOf(condition, frame));
  for (let child = node, { parent } = node; parent; child = parent, { parent } = parent) {
    const guard = guardOf(child);
    if (guard && truth(guard.condition) === !guard.needs) return false;
    if (ts.isCaseOrDefaultClause(child) && !isEntered(evaluator, child, frame)) return false;
    if (ts.isBlock(parent) && earlyExitsOf(parent).some((exit) => exit.end <= child.pos && truth(exit.expression)))
      return false;
  }
  return true;
}

const earlyExits = new WeakMap<ts.Block, ts.IfStatement[]>();

function earlyExitsOf(block: ts.Block): ts.IfStatement[] {
  if (!earlyExits.has(block))
    earlyExits.set(
      block,
      block.statements.filter(ts.isIfStatement).filter(({ thenStatement }) => leaves(thenStatement)),
    );
  return earlyExits.get(block)!;
}

function guardOf(child: ts.Node): { condition: ts.Expression; needs: boolean } | undefined {
  const { parent } = child;
  if (ts.isIfStatement(parent) && child !== parent.expression)
    return { condition: parent.expression, needs: child === parent.thenStatement };
  if (ts.isConditionalExpression(parent) && child !== parent.condition)
    return { condition: parent.condition, needs: child === parent.whenTrue };
  if (!ts.isBinaryExpression(parent) || child !== parent.right) return undefined;
  const { kind } = parent.operatorToken;
  const isAnd = kind === SyntaxKind.AmpersandAmpersandToken;
  return isAnd || kind === SyntaxKind.BarBarToken ? { condition: parent.left, needs: isAnd } : undefined;
}

function isEntered(evaluator: Evaluation, clause: ts.CaseOrDefaultClause, frame?: Frame): boolean {
  const knownText = (node: ts.Node): string | undefined => {
    const values = evaluator.valuesOf(node, frame);
    return values.length === 1 ? textOf(values[0]!) : undefined;
  };
  const { clauses, parent: statement } = clause.parent;
  const subject = knownText(statement.expression);
  if (subject === undefined) return true;
  const labels = clauses.map((each) => (ts.isCaseClause(each) ? knownText(each.expression) : null));
  if (labels.includes(undefined)) return true;
  const entry = labels.indexOf(labels.includes(subject) ? subject : null);
  const index = clauses.indexOf(clause);
  return entry >= 0 && entry <= index && !clauses.slice(entry, index).some(leaves);
}

/** Whether control never runs off the end of a statement or clause. */
function leaves(node: ts.Node): boolean {
  if (ts.isBlock(node) || ts.isCaseOrDefaultClause(node)) return node.statements.some(leaves);
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
}

/** Whether a call is all that a `try` holds, and its `catch` carries on: how scripts ask for a name that may be absent. */
export function isFailureCaught(call: ts.Node): boolean {
  const block = ts.findAncestor(call.parent, mayHoldSeveralCalls);
  if (!block || !ts.isBlock(block) || !ts.isTryStatement(block.parent)) return false;
  const { tryBlock, catchClause } = block.parent;
  const carriesOn = catchClause !== undefined && !catchClause.block.statements.some(ts.isThrowStatement);
  return block === tryBlock && block.statements.length === 1 && carriesOn;
}

function mayHoldSeveralCalls(node: ts.Node): boolean {
  return ts.isBlock(node) || isScope(node) || ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}
