import type { Token } from '../unit.js';
import { headerNameOf } from './header-name.js';
import type { Builtin } from './macro.js';
import type { Preprocessor } from './preprocessor.js';
import { destringize, makeToken, type PpToken, SPACED, spell } from './token.js';

function result(name: PpToken, kind: Token['kind'], text: string): PpToken[] {
  const site = { source: name.site.source, branch: name.site.branch, macro: name.site.macro ?? name.text };
  return [makeToken(kind, text, site, name.offset, name.flags & SPACED)];
}

function computed(compute: (name: PpToken) => number | string): Builtin {
  return {
    takesArguments: 'never',
    expand(name) {
      const value = compute(name);
      return result(name, typeof value === 'number' ? 'number' : 'string', JSON.stringify(value));
    },
  };
}

function operator(expand: Builtin['expand']): Builtin {
  return { takesArguments: 'always', expand };
}

function hasInclude(unit: Preprocessor, isNext: boolean): Builtin {
  return operator((name, operand, expander) => {
    const header = headerNameOf(operand) ?? headerNameOf(expander.expandAll(operand));
    if (!header) unit.complain(name, `${name.text} needs "FILE" or <FILE>`);
    return result(name, 'number', header && unit.includes.exists(header, unit.file.inclusion, isNext) ? '1' : '0');
  });
}

/** The macros and operators whose value the preprocessor computes (C17 6.10.8, 6.10.9, and the compilers' own). */
export function builtinsOf(unit: Preprocessor): Map<string, Builtin> {
  let counter = 0;
  const builtins = new Map<string, Builtin>([
    ['__FILE__', computed(() => unit.file.presumedPath)],
    ['__FILE_NAME__', computed(() => unit.file.presumedPath.replace(/^.*[\\/]/, ''))],
    ['__LINE__', computed(({ site, offset }) => site.source.placeAt(offset).line + unit.file.lineShift)],
    ['__COUNTER__', computed(() => counter++)],
    ['__INCLUDE_LEVEL__', computed(() => unit.includeDepth)],
    ['__has_include', hasInclude(unit, false)],
    ['__has_include_next', hasInclude(unit, true)],
    [
      '_Pragma',
      operator((name, operand, expander) => {
        const [literal] = expander.expandAll(operand);
        if (literal?.kind === 'string') return result(name, 'pragma', destringize(literal.text).trim());
        unit.complain(name, '_Pragma needs a string');
        return [];
      }),
    ],
  ]);
  if (unit.dialect.hasPragmaKeyword) {
    builtins.set(
      '__pragma',
      operator((name, operand, expander) => result(name, 'pragma', spell(expander.expandAll(operand)))),
    );
  }
  for (const [query, answer] of unit.dialect.queries) {
    builtins.set(
      query,
      operator((name, operand) => result(name, 'number', String(answer(operand.map(({ text }) => text).join(''))))),
    );
  }
  return builtins;
}
