// Trying a header as C means reading all that it includes, only to take that back. For the hundreds of headers of a C++
// library it costs more than the real reading, and a look at the header's own text mostly gives the same answer.
import { scanning } from '../preprocess/limits.js';
import { directiveAt, nextDirective, skipBlanks } from '../preprocess/scan.js';
import type { Source } from '../preprocess/source.js';

const COMMENT_OR_STRING = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.)*"/g;
const CPP_LINE =
  /^[ \t]*(?:namespace\s+[\w:]{0,200}\s{0,80}\{|class[ \t]+[A-Za-z][\w \t]{0,200}[:{;\n]|template[ \t]*<)/m;
const ABOUT_LANGUAGE = /plus|cxx|cpp/i;

/** Whether it has a class, a namespace or a template that is there whenever any of its text is. */
export function isPlainlyCpp(source: Source): boolean {
  const runs = scanning(source, () => runsOfText(source.text));
  const [first, last] = [runs[0], runs.at(-1)];
  return runs.some(
    ({ start, end, branch }) =>
      (!branch || (!branch.isAboutLanguage && isWithin(first!.branch, branch) && isWithin(last!.branch, branch))) &&
      CPP_LINE.test(source.text.slice(start, end).replace(COMMENT_OR_STRING, '')),
  );
}

interface Branch {
  parent: Branch | undefined;
  /** It, or one around it, tests for C++. */
  isAboutLanguage: boolean;
}

/** The stretches between directives that are not blank. */
function runsOfText(text: string): { start: number; end: number; branch: Branch | undefined }[] {
  const runs = [];
  let branch: Branch | undefined;
  for (let start = skipBlanks(text, 0); start < text.length;) {
    const end = nextDirective(text, start);
    if (end > start) runs.push({ start, end, branch });
    if (end >= text.length) break;
    const directive = directiveAt(text, end);
    const { name } = directive;
    if (name === 'endif') branch = branch?.parent;
    else if (name.startsWith('if') || name.startsWith('el')) {
      const isAboutLanguage = branch?.isAboutLanguage || ABOUT_LANGUAGE.test(text.slice(end, directive.end));
      branch = { parent: name.startsWith('if') ? branch : branch?.parent, isAboutLanguage };
    }
    start = skipBlanks(text, directive.end);
  }
  return runs;
}

function isWithin(inner: Branch | undefined, outer: Branch): boolean {
  while (inner && inner !== outer) inner = inner.parent;
  return inner === outer;
}
