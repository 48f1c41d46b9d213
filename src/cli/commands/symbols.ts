import { type Command, Option } from 'commander';
import { symbols } from '../../audit/symbols/symbols.js';
import { countOf, printable } from '../../model/phrases.js';
import type { SymbolListing } from '../../model/symbol-listing.js';
import { toJson } from '../../report/json.js';
import { formatAsNm, type NmStyle } from '../../report/symbols/nm.js';
import { formatFoundSymbols, formatSymbolTables } from '../../report/symbols/table.js';
import { addColorFlag } from '../flags/color.js';
import { print, terminalStyle } from '../output.js';
import { clearProgress, showProgress } from '../progress.js';

interface SymbolsFlags extends NmStyle {
  format?: 'text' | 'json' | 'nm';
  find?: string;
  arch?: string;
  externOnly?: boolean;
  definedOnly?: boolean;
  dynamic?: boolean;
  demangle?: boolean;
}

const BATCH_LENGTH = 1 << 16;

const EXAMPLES = `
Examples:
  symaudit symbols -gC libfoo.a               what it offers and needs, with C++ names spelt out
  symaudit symbols --find deflate /usr/lib    which libraries define a name (exit 1 if none does)
  symaudit symbols --find malloc -u libfoo.a  which members use it
  symaudit symbols --format nm -D libfoo.so   the output of llvm-nm -D`;

export function define(command: Command): void {
  command
    .argument('<file...>', 'binaries of any format, and folders of them')
    .addOption(new Option('--format <format>', 'how to print them (default: text)').choices(['text', 'json', 'nm']))
    .option('--find <name>', 'only definitions of this name, as the source or the linker spells it')
    .option('--arch <name>', 'only this slice of a universal file')
    .option('-g, --extern-only', 'leave out local symbols')
    .addOption(new Option('-u, --undefined-only', 'only what it needs from elsewhere').conflicts('definedOnly'))
    .option('--defined-only', 'only what it defines')
    .option('-D, --dynamic', 'only the exports and imports of a shared library')
    .option('-C, --demangle', 'spell out C++ names')
    .option('-A, --print-file-name', 'start each line with the file and member (implies --format nm)')
    .option('-j, --just-symbol-name', 'print nothing but names')
    .option('-S, --print-size', 'with --format nm, add sizes');
  addColorFlag(command).addHelpText('after', EXAMPLES).action(run);
}

async function run(paths: string[], flags: SymbolsFlags): Promise<void> {
  const { format = flags.printFileName ? 'nm' : 'text', find, externOnly, printSize } = flags;
  const listing = await symbols({
    ...flags,
    paths,
    externalOnly: externOnly,
    // A search must not miss a stripped library's exports for want of -D.
    asNm: format === 'nm' && find === undefined,
    withSizes: printSize,
    onProgress: showProgress,
  });
  clearProgress();
  printInBatches(render(listing, { ...flags, format }));
  for (const remark of remarksOn(listing, { ...flags, format }))
    process.stderr.write(`symaudit: ${printable(remark)}\n`);
  if (find !== undefined && listing.files.length === 0) process.exitCode = 1;
}

function render(listing: SymbolListing, flags: SymbolsFlags): Iterable<string> {
  if (flags.format === 'json') return [`${toJson(listing, 2)}\n`];
  if (flags.format === 'nm' || flags.justSymbolName)
    return formatAsNm(listing, { ...flags, noHeadings: flags.format !== 'nm' });
  const { color } = terminalStyle();
  return flags.find === undefined ? formatSymbolTables(listing, color) : [formatFoundSymbols(listing, color)];
}

function* remarksOn(listing: SymbolListing, { format, find, undefinedOnly, dynamic }: SymbolsFlags): Generator<string> {
  const { files, fileCount, unread, nearestName } = listing;
  yield* unread;
  if (find !== undefined && files.length === 0) {
    const hint = nearestName ? `; did you mean ${nearestName}?` : '';
    yield `${find} is not ${undefinedOnly ? 'used' : 'defined'} in the ${fileCount === 1 ? 'file' : countOf(fileCount, 'file')}${hint}`;
  }
  for (const { path, kind, members } of format === 'nm' ? files : []) {
    if (members.some((member) => member.symbols.length > 0)) continue;
    yield `${path}: no symbols${kind === 'shared' && !dynamic ? '; -D lists its exports' : ''}`;
  }
}

/** A large listing must not pile up in memory. */
function printInBatches(pieces: Iterable<string>): void {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    print(batch);
    batch = '';
  }
  print(batch);
}
