/** Finds `symaudit-ignore RULE: reason` comments, and the lines of the declaration that each is on. */
import { groupBy } from '../model/collections.js';
import type { HeaderSet } from '../model/declaration.js';
import type { IgnoreComment } from '../model/policy.js';
import { isRuleId, type RuleCatalog } from '../model/rule.js';
import { nearestSpelling } from '../model/spelling.js';
import { LineIndex } from '../io/lines.js';

interface Span {
  start: number;
  end: number;
}

interface Statement {
  first: number;
  last: number;
  name?: string;
}

const MARK = 'symaudit-ignore';
/** Literals are matched too, since they may hold what looks like a comment. */
const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n]){0,4096}"|'(?:\\.|[^'\\\n]){1,8}'/g;
/** The mark counts only at the start of a line of the comment, so that prose can mention it. */
const DIRECTIVE = /^([ \t/*!<@]*)symaudit-ignore(?![\w-])(.*)/gm;

/** A comment in a branch not taken is for another platform, and is left out. */
export function findIgnoreComments(
  { files, declarations }: Pick<HeaderSet, 'files' | 'declarations'>,
  catalog: RuleCatalog,
): IgnoreComment[] {
  const byFile = groupBy(declarations, ({ place }) => place.file);
  return files
    .filter(({ text }) => text.includes(MARK))
    .flatMap(({ path, text, skipped }) => {
      const namesByLine = new Map(byFile.get(path)?.map(({ place, name }) => [place.line, name]));
      const isSkipped = new Uint8Array(text.length);
      for (const { start, end } of skipped) isSkipped.fill(1, start, end);
      return commentsIn(path, text, namesByLine, catalog).filter(({ offset }) => !isSkipped[offset]);
    });
}

function commentsIn(
  file: string,
  text: string,
  namesByLine: ReadonlyMap<number, string>,
  catalog: RuleCatalog,
): IgnoreComment[] {
  const spans: Span[] = [];
  const code = text.replace(COMMENT_OR_LITERAL, (match, start: number) => {
    const isComment = match.startsWith('/');
    if (isComment && match.includes(MARK)) spans.push({ start, end: start + match.length });
    return match.replace(/[^\n]/g, isComment ? ' ' : '"');
  });
  const index = new LineIndex(file, text);
  const statements = statementsOf(code.split('\n'), namesByLine);

  return spans.flatMap(({ start, end }) => {
    const { first = 0, last = 0, name: subject } = statements[index.lineAt(start)] ?? {};
    return [...text.slice(start, end).matchAll(DIRECTIVE)].map((match) => {
      const offset = start + match.index + match[1]!.length;
      const location = index.locate(offset, MARK.length);
      return {
        ...parseDirective(match[2]!.replace(/\*\/$/, ''), catalog),
        subject,
        firstLine: first,
        lastLine: last,
        offset,
        location,
      };
    });
  });
}

/**
 * For each line, the statement that it is part of, or that comes next if it holds no code. A statement ends with
 * `;`, `{` or `}`. A macro call may need none, so one that has its name also ends at a gap or at another name.
 */
function statementsOf(codeLines: string[], namesByLine: ReadonlyMap<number, string>): (Statement | undefined)[] {
  const statements: (Statement | undefined)[] = [];
  let open: Statement | undefined;
  let previous = '';
  for (const [index, text] of codeLines.entries()) {
    const [code, line] = [text.trim(), index + 1];
    if (code === '') continue;
    const isDirective = code.startsWith('#');
    const name = namesByLine.get(line);
    if (isDirective || (open?.name && (name || (open.last < line - 1 && previous.endsWith(')'))))) open = undefined;
    open ??= { first: line, last: line };
    open.last = line;
    open.name ??= name;
    while (statements.length <= line) statements.push(open);
    if (isDirective || /[;{}]$/.test(code)) open = undefined;
    previous = code;
  }
  return statements;
}

function parseDirective(rest: string, catalog: RuleCatalog): Pick<IgnoreComment, 'rules' | 'flaw'> {
  const [list = '', ...reason] = rest.split(':');
  const words = list.split(/[\s,]+/).filter(Boolean);
  const unknown = words.find((word) => !isRuleId(word, catalog));
  const nearest = unknown && nearestSpelling(unknown, Object.keys(catalog), 3);
  if (nearest) return { rules: [], flaw: `names the unknown rule "${unknown}"; did you mean "${nearest}"?` };
  const rules = words.filter((word) => isRuleId(word, catalog));
  if (rules.length === 0) return { rules, flaw: unknown ? `names the unknown rule "${unknown}"` : 'names no rule' };
  if (unknown) return { rules: [], flaw: `has "${unknown}" where a rule or a colon should be` };
  return reason.join('').trim() === '' ? { rules: [], flaw: 'gives no reason' } : { rules };
}
