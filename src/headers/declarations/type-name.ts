import type { Language } from '../../model/declaration.js';
import type { Type } from '../../model/type.js';
import { C_SYNTAX, CWordReader } from './c/words.js';
import { constantOf } from './constants.js';
import { CPP_SYNTAX } from './cpp/syntax.js';
import { CppWordReader } from './cpp/words.js';
import { parseTrailingType, parseType } from './declarators.js';
import { unlessTooLarge } from './limits.js';
import { typeResolver } from './resolve-type.js';
import { ShapeParser } from './shapes.js';
import { Source } from './source.js';
import { tokenize } from './tokens.js';
import type { Word } from './words.js';

const PARSERS = { c: new ShapeParser(C_SYNTAX), 'c++': new ShapeParser(CPP_SYNTAX) };

const resolve = typeResolver<undefined>({
  name: (type) => (type.tag ? type : { ...type, isUnresolved: true }),
  constant: constantOf,
  result: (type) => type,
});

/**
 * Reads a type as snapshots spell it, which is as in a cast: `int (const char *, void (*)(int))`. A name without a tag
 * is unresolved. Text that only C++ allows is read as C++.
 */
export function parseTypeName(text: string, language: Language = 'c'): Type | undefined {
  const written = unlessTooLarge(() =>
    language === 'c' && !/::|[&<]/.test(text.replace(/\[.*?\]/g, '')) ? parseC(text) : parseCpp(text),
  );
  return written && resolve(written, undefined);
}

function parseC(text: string): Type | undefined {
  const source = new Source(tokenize(text, /[\w$\u0080-\uffff]+|\.\.\.|[<>]{2}|\S/g), 'c');
  const { words } = new CWordReader(source, { start: 0, end: source.tokens.length }, 'types').readAll();
  // Every name is that of a type, so `int (size_t)` is a function and not a variable in parentheses.
  const asType = (word: Word): Word =>
    word.shape === 'x' ? { ...word, shape: 'int', type: { kind: 'named', path: [{ name: word.text }] } } : word;
  return parseType(PARSERS.c, words.map(asType));
}

/** As a trailing return type, it cannot be taken for a declarator with a name. */
function parseCpp(text: string): Type | undefined {
  const source = new Source([...tokenize('auto f ( ) ->', /\S+/g), ...tokenize(text)], 'c++');
  const { words } = new CppWordReader(source, { start: 0, end: source.tokens.length }).readAll();
  return parseTrailingType(PARSERS['c++'], words);
}
