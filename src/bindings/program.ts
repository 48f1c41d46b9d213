/** Parses the named scripts and those that they import by a relative path. No package is read, and nothing is run. */
import { dirname, join } from 'node:path';
import { ts } from '@ts-morph/common';
import { readText } from '../io/text.js';
import type { SourcePlace } from '../model/declaration.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import { isBindingsPath } from './binding-paths.js';

const MAX_SCRIPTS = 2000;

const OPTIONS: ts.CompilerOptions = {
  allowJs: true,
  noLib: true,
  types: [],
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
};
const IMPLIED_ENDINGS = ['', '.ts', '.js', '.tsx', '.mjs', '.cjs', '/index.ts', '/index.js'];

/** The parser rewrites paths, so each script goes by a numbered alias and keeps its own path here. */
export class Scripts {
  readonly program: ts.Program;
  readonly #files: FileSystem;
  readonly #paths = new Map<string, string>();
  readonly #aliases = new Map<string, string>();

  constructor(files: FileSystem, paths: readonly string[]) {
    this.#files = files;
    this.program = ts.createProgram(
      paths.map((path) => this.#aliasOf(path)),
      OPTIONS,
      this.#host(),
    );
  }

  pathOf({ fileName }: ts.SourceFile): string {
    return this.#paths.get(fileName)!;
  }

  /** The name itself where the node spells it out, as a prototype does; otherwise the node's first line. */
  placeOf(node: ts.Node, name?: string): SourcePlace {
    const text = node.getText();
    const offset = name ? text.split('(', 1)[0]!.lastIndexOf(name) : -1;
    const length = name && offset >= 0 ? name.length : text.split('\n', 1)[0]!.length;
    return { ...this.placeAt(node.getSourceFile(), node.getStart() + Math.max(0, offset)), length };
  }

  placeAt(script: ts.SourceFile, position: number): SourcePlace {
    const { line, character } = script.getLineAndCharacterOfPosition(position);
    return { file: this.pathOf(script), line: line + 1, column: character + 1 };
  }

  /** The script that a module specifier in `importer` names, if it is a relative one that exists. */
  importedBy(importer: ts.SourceFile, specifier: string): ts.SourceFile | undefined {
    const alias = this.#resolve(importer.fileName, specifier);
    return alias === undefined ? undefined : this.program.getSourceFile(alias);
  }

  #aliasOf(path: string): string {
    const realPath = this.#files.realPath(path);
    let alias = this.#aliases.get(realPath);
    if (alias === undefined) {
      if (this.#aliases.size === MAX_SCRIPTS)
        throw new InputError(`${path}: past the limit of ${MAX_SCRIPTS} scripts in one set of bindings`);
      alias = `/${this.#aliases.size}${extensionOf(path)}`;
      this.#aliases.set(realPath, alias);
      this.#paths.set(alias, path);
    }
    return alias;
  }

  #resolve(importer: string, specifier: string): string | undefined {
    if (!/^\.\.?(\/|$)/.test(specifier)) return undefined;
    const base = join(dirname(this.#paths.get(importer)!), specifier);
    // TypeScript sources import each other by the names that they will have once compiled.
    const candidates = [...IMPLIED_ENDINGS.map((ending) => base + ending), base.replace(/js$/, 'ts')];
    const path = candidates.find((path) => isBindingsPath(path) && this.#files.kindOf(path) === 'file');
    return path && this.#aliasOf(path);
  }

  #host(): ts.CompilerHost {
    return {
      getSourceFile: (alias, version) => {
        const path = this.#paths.get(alias);
        return path === undefined ? undefined : ts.createSourceFile(alias, readText(this.#files, path), version, true);
      },
      resolveModuleNameLiterals: (specifiers, importer) =>
        specifiers.map(({ text }) => {
          const alias = this.#resolve(importer, text);
          return { resolvedModule: alias ? { resolvedFileName: alias, extension: extensionOf(alias) } : undefined };
        }),
      fileExists: (alias) => this.#paths.has(alias),
      readFile: () => undefined,
      writeFile: () => undefined,
      getDefaultLibFileName: () => '',
      getCurrentDirectory: () => '/',
      getCanonicalFileName: (alias) => alias,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => '\n',
    };
  }
}

function extensionOf(path: string): string {
  return path.slice(path.lastIndexOf('.')).toLowerCase();
}
