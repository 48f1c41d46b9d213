/** What a GNU linker script does to symbol resolution. Its layout commands are passed over. */
import { InputError } from '../model/errors.js';

export interface LinkerScript {
  assigned: string[];
  /** Defined by PROVIDE, so only if no input defines them. */
  provided: string[];
  externs: string[];
  entry?: string;
  searchDirs: string[];
  inputs: ScriptInput[];
}

export interface ScriptInput {
  /** A path, or `-lname`. */
  name: string;
  /** Another script, named by INCLUDE. */
  isIncluded?: boolean;
  isGrouped?: boolean;
  isAsNeeded?: boolean;
}

const COMMENT = String.raw`(\/\*[^]*?(?:\*\/|$)|(?<!\S)#.*)`;
const EXPRESSION_TOKEN = String.raw`[<>=!+*/&|-]=|[(){};,=]|[^\s(){};,="]+`;
/** Operators and braces are ordinary characters in a file's name. */
const FILE_TOKEN = String.raw`[()]|(?:[^\s(),;"/]|\/(?!\*))+`;
const FILE_COMMANDS = new Set(['INPUT', 'GROUP', 'STARTUP', 'SEARCH_DIR']);
const SYMBOL = /^[A-Za-z_$.][\w$.]+$|^[A-Za-z_]$/;

export function parseLinkerScript(path: string, text: string): LinkerScript {
  const script: LinkerScript = { assigned: [], provided: [], externs: [], searchDirs: [], inputs: [] };
  const [inExpression, inFileList] = [EXPRESSION_TOKEN, FILE_TOKEN].map(
    (token) => new RegExp(`${COMMENT}|"[^"]*"?|${token}`, 'g'),
  );
  // The word before each parenthesis that is open, outermost first.
  const commands: string[] = [];
  let previous = '';
  for (let offset = 0; ;) {
    const lexer = (FILE_COMMANDS.has(commands[0] ?? '') ? inFileList : inExpression)!;
    lexer.lastIndex = offset;
    const [token, comment] = lexer.exec(text) ?? [];
    if (token === undefined) break;
    offset = lexer.lastIndex;
    if (comment) continue;

    const word = token.replaceAll('"', '');
    if (token === '(') commands.push(previous);
    else if (token === ')') commands.pop();
    else if (token === '=' && SYMBOL.test(previous)) {
      (commands.at(-1)?.startsWith('PROVIDE') ? script.provided : script.assigned).push(previous);
    } else if (previous === 'INCLUDE') script.inputs.push({ name: word, isIncluded: true });
    else if (token !== ',' && token !== 'AS_NEEDED') addOperand(script, commands, word);
    previous = word;
  }
  if (commands.length > 0) throw new InputError(`${path}: the linker script ends before the ")" of ${commands[0]}`);
  return script;
}

function addOperand(script: LinkerScript, commands: readonly string[], word: string): void {
  const [command = ''] = commands;
  if (command === 'ENTRY') script.entry = word;
  else if (command === 'EXTERN') script.externs.push(word);
  // A leading = stands for the sysroot.
  else if (command === 'SEARCH_DIR') script.searchDirs.push(word.replace(/^=/, ''));
  else if (FILE_COMMANDS.has(command)) {
    script.inputs.push({ name: word, isGrouped: command === 'GROUP', isAsNeeded: commands.at(-1) === 'AS_NEEDED' });
  }
}
