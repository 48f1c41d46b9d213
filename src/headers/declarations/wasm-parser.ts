/** For platforms where no addon loads. One is arm64 Linux: tree-sitter-cpp's build for it is an x86-64 file. */
import type * as WebTreeSitter from 'web-tree-sitter';
import { packagePath, requireDependency } from '../../io/package-files.js';
import { lazy } from '../../model/collections.js';
import type { LanguageParser } from './syntax-tree.js';

const runtime = lazy(async () => {
  const binding = requireDependency<typeof WebTreeSitter>('web-tree-sitter');
  await binding.Parser.init();
  return binding;
});

export async function loadWasmParser(name: string): Promise<LanguageParser> {
  const binding = await runtime();
  // npm removes an optional package whose addon does not load, so the build keeps a copy of its .wasm.
  const language = await binding.Language.load(packagePath(`dist/${name}.wasm`));
  const parser = new binding.Parser().setLanguage(language);
  let tree: WebTreeSitter.Tree | undefined;
  return {
    parse(text) {
      // The garbage collector does not reach WebAssembly's memory.
      tree?.delete();
      return (tree = parser.parse(text)!);
    },
    compileQuery: (source) => new binding.Query(language, source),
  };
}
