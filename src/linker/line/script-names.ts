/** What a full linker script (`-T`) does to symbol resolution. Its layout commands are passed over. */
import type { LineInput } from './link-line.js';

export interface ScriptNames {
  assigned: string[];
  /** Defined by PROVIDE, so only if no input defines them. */
  provided: string[];
  externs: string[];
  entry?: string;
  libraryDirs: string[];
  inputs: (Pick<LineInput, 'kind' | 'name'> & { isGrouped: boolean })[];
}

const TOKEN = /\/\*[^]*?(?:\*\/|$)|"[^"]*"?|[<>=!+*/&|-]=|[(){};,=]|[^\s(){};,="]+/g;
const NAME = /^[A-Za-z_$.][\w$.]+$|^[A-Za-z_]$/;

export function readScriptNames(text: string): ScriptNames {
  const script: ScriptNames = { assigned: [], provided: [], externs: [], libraryDirs: [], inputs: [] };
  // The word before each parenthesis that is open, outermost first.
  const commands: string[] = [];
  let previous = '';
  for (const [token] of text.matchAll(TOKEN)) {
    if (token.startsWith('/*')) continue;
    const word = token.replaceAll('"', '');
    if (token === '(') commands.push(previous);
    else if (token === ')') commands.pop();
    else if (token === '=' && NAME.test(previous)) {
      (commands.at(-1)?.startsWith('PROVIDE') ? script.provided : script.assigned).push(previous);
    } else if (previous === 'INCLUDE') script.inputs.push({ kind: 'script', name: word, isGrouped: false });
    else if (token !== ',' && token !== 'AS_NEEDED') addOperand(script, commands[0], word);
    previous = word;
  }
  return script;
}

function addOperand(script: ScriptNames, command: string | undefined, word: string): void {
  if (command === 'ENTRY') script.entry = word;
  else if (command === 'EXTERN') script.externs.push(word);
  else if (command === 'SEARCH_DIR') script.libraryDirs.push(word);
  else if (command === 'INPUT' || command === 'GROUP' || command === 'STARTUP') {
    const isGrouped = command === 'GROUP';
    if (word.startsWith('-l')) script.inputs.push({ kind: 'library', name: word.slice(2), isGrouped });
    else script.inputs.push({ kind: 'searched-file', name: word, isGrouped });
  }
}

/** The symbols in the right side of a `--defsym`: not numbers, sections or builtin functions. */
export function namesInExpression(expression: string): string[] {
  const words = expression.match(/[\w$.]+\(?/g) ?? [];
  return words.filter((word) => /^[A-Za-z_][\w$.]*$/.test(word));
}
