import { readHeaders } from '../headers/read-headers.js';
import { hostTarget, parseTriple } from '../headers/targets/triple.js';
import { disk } from '../io/disk.js';
import type { DeclarationList } from '../model/declaration-list.js';
import { type HeaderOptions, needsSymbol } from '../model/declaration.js';
import { InputError } from '../model/errors.js';
import { listOf } from '../model/phrases.js';
import { symbolOf } from '../names/decoration.js';
import { unreadParts } from '../rules/unread-input.js';
import { spellCType, spellType } from '../types/spell.js';
import { withCompileCommands } from './inputs/build-flags.js';
import { loadBinaries, sortInputs } from './inputs/paths.js';
import { listType } from './list-types.js';
import type { JobOptions } from './options.js';

export interface DeclsOptions extends JobOptions, HeaderOptions {
  /** Headers and folders. A binary among them gives the target; otherwise it is the host's. */
  paths: string[];
  /** Also list what needs no symbol, such as inline C++ members. */
  all?: boolean;
  /** Also list structs, classes, unions and enums, with their layouts. */
  types?: boolean;
  /** A compile_commands.json, or its folder, to take header options from. */
  compileCommands?: string;
}

/** Lists what the headers declare. */
export async function decls(given: DeclsOptions): Promise<DeclarationList> {
  const options = await withCompileCommands(given);
  const files = options.files ?? disk;
  const { headers: paths, binaries } = await sortInputs(files, options.paths);
  if (paths.length === 0) throw new InputError(`${listOf(options.paths) || 'decls'}: no headers to read`);
  const named = binaries.filter((path) => options.paths.includes(path)).slice(0, 1);
  const [library] = loadBinaries(files, named, { arch: options.arch, skipLocals: true });
  const target = options.target === undefined ? (library?.target ?? hostTarget()) : parseTriple(options.target);

  const headers = await readHeaders(files, paths, { ...options, prototypes: true }, target);
  // A type needs no symbol, so those of an optional feature are of use whether or not it was built.
  const typed =
    options.types && headers.files.some(({ dormancy }) => dormancy)
      ? await readHeaders(files, paths, { ...options, withOptionalHeaders: true }, target)
      : headers;
  const cppFiles = new Set(headers.files.filter(({ language }) => language === 'c++').map(({ path }) => path));
  const listed = headers.declarations.filter(
    (declaration) => options.all || needsSymbol(declaration) || declaration.form === 'defined',
  );
  return {
    schemaVersion: 1,
    headers: headers.files.map(({ path }) => path),
    declarations: listed.map((declaration) => {
      const { name, kind, linkage, form, place, conditions, isWeak, visibility, type, cpp } = declaration;
      const symbol = linkage === 'c' ? symbolOf(declaration, target) : declaration.asmLabel;
      const { file, line, column } = place;
      return {
        name,
        symbol,
        kind,
        linkage,
        form,
        type: type && (cppFiles.has(file) ? spellType(type) : spellCType(type)),
        signature: cpp?.text,
        isWeak,
        visibility,
        file,
        line,
        column,
        conditions: conditions.map(({ text }) => text),
      };
    }),
    ...(options.types && {
      types: typed.types!().map((type) => listType(type, cppFiles.has(type.place!.file) ? 'c++' : 'c', target)),
    }),
    findings: unreadParts([headers], []),
  };
}
