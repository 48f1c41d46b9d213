/** The two files that `clash --rename` writes, and the instructions that go with them. */
import type { RenamePlan } from '../model/clash.js';
import { countOf, fileNameOf } from '../model/phrases.js';
import { shellWord } from '../model/shell-words.js';
import type { Listing } from '../model/report.js';

export interface RenamePaths {
  symbols: string;
  header: string;
  /** Where the commands put the renamed copy. */
  copy: string;
}

/** For `objcopy --redefine-syms`. */
export function formatSymbolMap({ renames }: RenamePlan): string {
  return renames.map(({ symbol, newSymbol }) => `${symbol} ${newSymbol}\n`).join('');
}

export function formatRenameHeader({ library, renames }: RenamePlan): string {
  const fileName = fileNameOf(library).replace(/[^\w.+-]/g, '_');
  const guard = `RENAMED_${fileName.replace(/\W/g, '_').toUpperCase()}_H`;
  return [
    `/* The new names in ${fileName}, from symaudit clash --rename. Include this before the library's own headers. */`,
    `#ifndef ${guard}`,
    `#define ${guard}`,
    '',
    ...renames.flatMap(({ macro }) => (macro ? `#define ${macro.name} ${macro.newName}` : [])),
    '',
    '#endif',
    '',
  ].join('\n');
}

export function renameInstructions({ library, tool, renames }: RenamePlan, paths: RenamePaths): Listing {
  const label = fileNameOf(library);
  if (renames.length === 0) return { title: `Nothing to rename: no name of ${label} collides`, rows: [] };

  const operand = (path: string): string => shellWord(path.startsWith('-') ? `./${path}` : path);
  const rewrite = `${tool} --redefine-syms=${shellWord(paths.symbols)}`;
  const lines = [
    `# Make a renamed copy, and link that in place of ${label}:`,
    `${rewrite} ${operand(library)} ${operand(paths.copy)}`,
  ];
  const withoutMacro = renames.filter(({ macro }) => !macro).length;
  if (withoutMacro < renames.length) {
    lines.push(
      '# Compile the code that calls these names in it with the header:',
      `cc -include ${operand(paths.header)} -c caller.c`,
    );
  }
  if (withoutMacro > 0) {
    lines.push(
      `# No #define can redirect ${countOf(withoutMacro, 'C++ name')}. Rebuild ${label} in another namespace, or rewrite its callers too:`,
      `${rewrite} caller.o`,
    );
  }
  return { title: `To rename ${countOf(renames.length, 'name')} in ${label}`, rows: lines.map((line) => [line]) };
}
