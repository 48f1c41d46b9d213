import { lazy, memoize } from '../model/collections.js';
import type { FileSystem } from '../model/file-system.js';
import type { Target } from '../model/target.js';
import { headerFilesOf } from './discover/header-files.js';
import { problemsOf } from './discover/header-problems.js';
import { readByLanguage, type ReadingOptions } from './discover/languages.js';
import { OwnHeaders } from './discover/own-headers.js';
import type { UnitBuilder } from './discover/unit-builder.js';
import { conditionsOf } from './preprocess/branch.js';
import { spellRange } from './preprocess/lexer.js';
import type { Macro } from './preprocess/macro.js';
import { placeOf, type PpToken } from './preprocess/token.js';
import type { PreprocessedHeaders, TranslationUnit } from './unit.js';

/** Finds the headers among these files and folders, and preprocesses them as their users' compilers would. */
export function preprocessHeaders(
  files: FileSystem,
  paths: readonly string[],
  options: ReadingOptions,
  target: Target,
): PreprocessedHeaders {
  const headers = new OwnHeaders(files, paths, options.exclude);
  const reading = readByLanguage(files, headers, options, target);
  const { byLanguage } = reading;
  return {
    files: headerFilesOf(reading, headers),
    units: [...byLanguage.values()].flatMap(({ units }) => units.map(translationUnitOf)),
    problems: problemsOf([...byLanguage.values()]),
  };
}

function translationUnitOf(builder: UnitBuilder): TranslationUnit {
  const { standard, target } = builder.setup.toolchain;
  const { tokens, macros } = builder.preprocessor;
  const allForeignTokens = lazy(() => builder.foreignTokens('all'));
  return {
    language: standard.language,
    standard: standard.name,
    target,
    tokens,
    foreignTokens: (part = 'all') => (part === 'all' ? allForeignTokens() : builder.foreignTokens(part)),
    foreignTexts: () => builder.preprocessor.entered.flatMap(({ isOwn, text }) => (isOwn ? [] : text)),
    placeOf: (token) => placeOf(token as PpToken),
    macroOf: (token) => (token as PpToken).site.macro,
    conditionsOf: (token) => conditionsOf((token as PpToken).site.branch),
    sees: (token, other) => builder.reach.holds((token as PpToken).site.source, (other as PpToken).site.source),
    bringsAlong: (token, other) =>
      builder.reach.bringsAlong((token as PpToken).site.source, (other as PpToken).site.source),
    findMacro(name) {
      const macro = macros.get(name);
      return macro && describe(macro);
    },
  };
}

const describe = memoize(
  ({ name, site: { source, branch }, start, end }: Macro): ReturnType<TranslationUnit['findMacro']> => {
    const bodyStart = source.text[start] === '(' ? source.text.indexOf(')', start) + 1 : start;
    return {
      body: spellRange(source, Math.max(start, bodyStart), end),
      place: source.isBuiltIn ? undefined : source.placeAt(start - name.length, name.length),
      conditions: conditionsOf(branch),
    };
  },
);
