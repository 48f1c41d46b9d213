import { namesInSkippedBranches, staticFunctionsOf } from '../match/header-text.js';
import { unauditedDeclarerFinder } from '../match/scope/unaudited-includes.js';
import { unreadExportsOf } from '../match/scope/unread.js';
import { isExport, unclaimedSymbolsOf } from '../match/unclaimed.js';
import type { Condition } from '../model/declaration.js';
import { locationOf } from '../model/finding.js';
import { isDynamic, type Library } from '../model/library.js';
import { fileNameOf, libraryLabel, listOf } from '../model/phrases.js';
import { sourceNameOf } from '../names/source-name.js';
import { sisterImportsOf } from '../symbols/sister-imports.js';
import type { Draft, Rule } from './rule.js';
import { clashesWithSystem } from './system-clash.js';

type Wording = Pick<Draft, 'severity' | 'message' | 'help' | 'group'>;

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
    const unread = unreadExportsOf(context);
    // Macros may make more names than the text of an unread header shows.
    if (unread.areMost || unread.suspected > 0) return;
    const wordings = new Map(build.libraries.map((library) => [library, wordingFor(library)]));

    const signatures = new Set<string>();
    for (const placed of unclaimedSymbolsOf(context)) {
      const { symbol, library } = placed;
      if (!isExport(placed) || unread.symbols.has(symbol.name)) continue;
      // The clash is the worse fault, and in an archive there is no export list to put right as well.
      if (!isDynamic(library) && clashesWithSystem(placed, context)) continue;
      const { name, signature } = sourceNameOf(symbol.name, build.target);
      // A constructor or destructor has several symbols.
      if (signature !== undefined && signatures.size === signatures.add(signature).size) continue;
      const { verb, severity, help, group } = wordings.get(library)!;
      const condition = namesInSkippedBranches(headers.files).get(name);
      const importers = sisterImportsOf(build).get(symbol.name);
      const subject = `${signature ?? name} is ${verb}`;
      const message = `${subject}, and declared nowhere`;
      const locations = [locationOf(placed)];
      const draft = { name, symbol: symbol.name, signature, locations, severity, message, help, group };
      const declarer = unauditedDeclarerFinder(context)(name);
      if (declarer !== undefined) yield { ...draft, ...declaredUnaudited(subject, declarer, verb) };
      else if (staticFunctionsOf(headers.files).has(name) && !signature)
        yield { ...draft, ...inlineForUsers(subject, verb) };
      else if (condition) yield { ...draft, ...declaredElsewhere(subject, condition, verb) };
      else yield importers ? { ...draft, ...importedBySisters(subject, importers, verb) } : draft;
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
      : "Make a name static if only its own file uses it. An archive cannot hide the rest, so they should have the library's prefix.",
    group: `names are ${verb}, and declared nowhere`,
  };
}

function declaredElsewhere(subject: string, { text, file, line }: Condition, verb: string): Wording {
  return {
    severity: 'note',
    message: `${subject}, and declared only under ${text} (${fileNameOf(file)}:${line})`,
    help: 'Pass the -D that turns the branch on, to audit it too.',
    group: `names are ${verb}, and declared only in #if branches that are off`,
  };
}

function declaredUnaudited(subject: string, header: string, verb: string): Omit<Wording, 'severity'> {
  return {
    message: `${subject}, and seems to be declared in ${header}, which was not audited`,
    help: 'A header that is included with <> is audited only if it or its folder is named. Name it too.',
    group: `names are ${verb}, and seem to be declared in ${header}, which was not audited`,
  };
}

function importedBySisters(subject: string, importers: Library[], verb: string): Wording {
  return {
    severity: 'note',
    message: `${subject} for ${listOf(importers.map(libraryLabel))}, and no public header declares it`,
    help: 'Keep it exported. A version such as PRIVATE, or a prefix of its own, tells users that it is not theirs.',
    group: `names are ${verb} for its sister libraries, and no public header declares them`,
  };
}

/** A function that became inline keeps its symbol for the programs that were linked before. */
function inlineForUsers(subject: string, verb: string): Wording {
  return {
    severity: 'note',
    message: `${subject}, but its header gives users a static copy`,
    help: 'Keep the symbol only if older programs or bindings from other languages use it.',
    group: `names are ${verb}, but their headers give users static copies`,
  };
}
