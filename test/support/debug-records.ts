/** Runs a rule on a header, and on debug information that is made from the library's own version of that header. */
import { checkTypes } from '../../src/audit/check/types.js';
import { declaredTypeOf } from '../../src/match/definitions/declared-types.js';
import type { DebugDefinition, DebugInfo } from '../../src/model/debug-info.js';
import { findingsOf } from '../../src/rules/rule.js';
import { contextOf, headingOf, lib, type Setting, wordsOf } from './check-records.js';

interface DebugSetting extends Setting {
  /** The -D options of the library's build. */
  libraryDefines?: string[];
  /** Added to each definition. */
  traits?: Partial<DebugDefinition>;
  isDamaged?: boolean;
  /** Where the library has its declarations. */
  source?: string;
}

export function compareWith(rule) {
  const findings = async (header: string, implementation: string, setting: DebugSetting = {}) => {
    const { libraryDefines: defines, traits, isDamaged = false, source = 'src/k.h' } = setting;
    const { headers } = await contextOf({ [source]: implementation }, lib('libk.so', 'k'), { ...setting, defines });
    const prefix = setting.triple?.includes('apple') ? '_' : '';
    const byName = new Map(headers.declarations.map((each) => [prefix + each.name, each]));
    const context = await contextOf(header, lib('libk.so', [...byName.keys()].join(' ')), setting);
    const debug: DebugInfo = {
      described: new Set(context.build.libraries),
      namesPdb: false,
      definitionOf({ symbol }) {
        const declaration = byName.get(symbol.name)!;
        const { name, place } = declaration;
        const type = declaredTypeOf(declaration, headers, 'complete')!;
        return { name, type, isAlias: false, language: 'c', place: { file: 'k.c', line: place.line }, ...traits };
      },
      isDamaged: () => isDamaged,
      problems: () => [],
    };
    return findingsOf(rule, rule.check({ ...context, types: await checkTypes(context, debug) }));
  };
  return {
    findings,
    names: async (...args: Parameters<typeof findings>) => (await findings(...args)).map(headingOf),
    words: async (...args: Parameters<typeof findings>) => (await findings(...args)).flatMap(wordsOf),
  };
}
