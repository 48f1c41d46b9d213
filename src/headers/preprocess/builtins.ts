import type { Token } from '../unit.js';
import { headerNameOf } from './header-name.js';
import type { Builtin } from './macro.js';
import type { IncludeSearch, OpenFile } from './open-file.js';
import { destringize, makeToken, type PpToken, SPACED, spell } from './token.js';
import type { UnitState } from './unit-state.js';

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

/** The macros and operators whose value the preprocessor computes (C17 6.10.8, 6.10.9, and the compilers' own). */
export function builtinsOf(unit: UnitState, includes: IncludeSearch, open: readonly OpenFile[]): Map<string, Builtin> {
  const file = (): OpenFile => open.at(-1)!;
  const hasInclude = (isNext: boolean): Builtin =>
    operator((name, operand, expander) => {
      const header = headerNameOf(operand) ?? headerNameOf(expander.expandAll(operand));
      if (!header) unit.complain(name, `${name.text} needs "FILE" or <FILE>`);
      return result(name, 'number', header && includes.exists(header, file().inclusion, isNext) ? '1' : '0');
    });
  let counter = 0;
  const builtins = new Map<string, Builtin>([
    ['__FILE__', computed(() => file().presumedPath)],
    ['__FILE_NAME__', computed(() => file().presumedPath.replace(/^.*[\\/]/, ''))],
    ['__LINE__', computed(({ site, offset }) => site.source.placeAt(offset).line + file().lineShift)],
    ['__COUNTER__', computed(() => counter++)],
    ['__INCLUDE_LEVEL__', computed(() => open.length)],
    ['__has_include', hasInclude(false)],
    ['__has_include_next', hasInclude(true)],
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
