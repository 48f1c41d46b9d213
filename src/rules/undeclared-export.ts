import { unclaimedSymbolsOf } from '../match/unclaimed.js';
import { lazy } from '../model/collections.js';
import type { Condition, HeaderSet } from '../model/declaration.js';
import { locationOf } from '../model/finding.js';
import { isDynamic, type Library } from '../model/library.js';
import { fileNameOf, libraryLabel } from '../model/phrases.js';
import { sourceNameOf } from '../names/source-name.js';
import type { Draft, Rule } from './rule.js';
import { clashesWithSystem } from './system-clash.js';

const LIST_FORMATS = { elf: 'version-script', wasm: 'version-script', 'mach-o': 'symbols-list', coff: 'def' };

/** Users can come to depend on an undeclared name, and it can collide with theirs. */
export const undeclaredExport: Rule<'undeclared-export'> = {
  id: 'undeclared-export',
  severity: 'warning',
  summary: 'Exported, and declared nowhere',
  *check(context) {
    const { headers, build } = context;
    // Bindings are free to leave functions out.
    if (headers.declarations.every(({ binding }) => binding !== undefined)) return;
    const skippedNames = lazy(() => namesInSkippedBranches(headers));
    const wordings = new Map(build.libraries.map((library) => [library, wordingFor(library)]));

    const signatures = new Set<string>();
    for (const placed of unclaimedSymbolsOf(context)) {
      const { symbol, library } = placed;
      if (symbol.visibility === 'hidden' || library.kind === 'executable') continue;
      // The clash is the worse fault, and in an archive there is no export list to put right as well.
      if (!isDynamic(library) && clashesWithSystem(placed, context)) continue;
      const { name, signature } = sourceNameOf(symbol.name, build.target);
      // A constructor or destructor has several symbols.
      if (signature !== undefined && signatures.size === signatures.add(signature).size) continue;
      const { verb, severity, help, group } = wordings.get(library)!;
      const condition = skippedNames().get(name);
      const subject = `${signature ?? name} is ${verb}`;
      const message = `${subject}, and declared nowhere`;
      const locations = [locationOf(placed)];
      const draft = { name, symbol: symbol.name, signature, locations, severity, message, help, group };
      yield condition ? { ...draft, ...declaredElsewhere(subject, condition, verb) } : draft;
    }
  },
};

function wordingFor(library: Library): Pick<Draft, 'help' | 'group'> & { severity: 'warning' | 'note'; verb: string } {
  const verb = `${isDynamic(library) ? 'exported by' : 'global in'} ${libraryLabel(library)}`;
  const exportsCommand = `symaudit exports --as ${LIST_FORMATS[library.target.format]}`;
  return {
    verb,
    severity: isDynamic(library) ? 'warning' : 'note',
    help: isDynamic(library)
      ? `Declare what is public and hide the rest; ${exportsCommand} writes the list.`
      : "An archive cannot hide the names that its members share. Make the others static, and give these the library's prefix.",
    group: `names are ${verb}, and declared nowhere`,
  };
}

function declaredElsewhere(
  subject: string,
  { text, file, line }: Condition,
  verb: string,
): Pick<Draft, 'severity' | 'message' | 'help' | 'group'> {
  return {
    severity: 'note',
    message: `${subject}, and declared only under ${text} (${fileNameOf(file)}:${line})`,
    help: 'Pass the -D that turns the branch on, to audit it too.',
    group: `names are ${verb}, and declared only in #if branches that are off`,
  };
}

function namesInSkippedBranches({ files }: HeaderSet): Map<string, Condition> {
  const names = new Map<string, Condition>();
  for (const { text, skipped } of files) {
    for (const { start, end, condition } of skipped) {
      const code = text.slice(start, end).replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*|#(?:.*\\\n)*.*/g, '');
      for (const [name] of code.matchAll(/\b\w+\b(?=\s{0,80}(?:[(;[]|[A-Z_]{1,80}\s{0,80}\(\())/g))
        if (!names.has(name)) names.set(name, condition);
    }
  }
  return names;
}
