import { type Command, Option } from 'commander';
import { exportList } from '../../audit/exports.js';
import { EXPORT_LIST_FORMATS, type ExportListFormat } from '../../model/export-list.js';
import { emitGeneratedFile } from '../generated-file.js';
import { addInputFlags, type InputFlags, inputsFrom } from '../flags/inputs.js';
import { showProgress } from '../progress.js';

interface ExportsFlags extends InputFlags {
  as: ExportListFormat;
  output?: string;
  versionNode?: string;
  dllName?: string;
}

const EXAMPLES = `
Examples:
  symaudit exports include/ --as version-script -o foo.map     for cc -shared -Wl,--version-script=foo.map
  symaudit exports include/ --as def -o foo.def                for link /dll /def:foo.def, or as an input to MinGW
  symaudit exports include/ --as symbols-list -o foo.exp       for cc -dynamiclib -exported_symbols_list foo.exp
  symaudit exports include/ libfoo.a --as version-script       C++ needs the library, for the exact symbols`;

export function define(command: Command): void {
  command
    .argument('[path...]', "headers and folders, and for C++ the library or its objects (default: the config's inputs)")
    .addOption(new Option('--as <format>', 'the kind of list').choices(EXPORT_LIST_FORMATS).makeOptionMandatory())
    .option('-o, --output <file>', 'write to this file (default: standard output)')
    .option('--version-node <name>', 'the symbol version of the names that have none yet')
    .option('--dll-name <name>', 'add a LIBRARY line to the .def file')
    .option('--arch <name>', 'take symbols from this slice of a universal file');
  addInputFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async (paths: string[], flags: ExportsFlags) => {
      const { as, versionNode, dllName } = flags;
      const options = { ...(await inputsFrom(paths, flags)), as, versionNode, dllName };
      emitGeneratedFile(await exportList({ ...options, onProgress: showProgress }), flags.output);
    });
}
