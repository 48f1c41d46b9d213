import type { Command } from 'commander';
import { gate } from '../../audit/gate/gate.js';
import { addDebugFlags, type DebugFlags, debugOptionsFrom } from '../flags/debug.js';
import { addHeaderFlags, collect, type HeaderFlags, headerOptionsFrom } from '../flags/headers.js';
import { addPolicyFlags, emitVerdict, type PolicyFlags, policyOptionsFrom } from '../flags/policy.js';
import { showProgress } from '../progress.js';
import { addReportFlags, type ReportFlags } from '../flags/report.js';

interface CheckFlags extends HeaderFlags, DebugFlags, ReportFlags, PolicyFlags {
  pkg?: string[];
  compileCommands?: string;
  installedBy?: string;
  library?: string[];
  arch?: string;
  sources?: string[];
  dep?: string[];
  undefined: boolean;
  prefix?: string[];
  staticOnly?: string[];
}

const EXAMPLES = `
Examples:
  symaudit include/ libfoo.a                            headers against a library
  symaudit                                              what symaudit.config.json names
  symaudit --update-baseline                            accept today's findings, and fail only on new ones
  symaudit include/ libfoo.so --compile-commands build  with the build's own -I and -D
  symaudit --pkg foo                                    an installed package, and its .pc file
  symaudit plugin.so --no-undefined --dep ./host        whether a plugin will load into its program`;

export function define(command: Command): void {
  command
    .argument('[path...]', "headers, folders and binaries, in any order (default: the config's inputs)")
    .option('--pkg <name>', 'audit this pkg-config package, and prove its Libs and Libs.private complete', collect)
    .option('--compile-commands <path>', 'take header options from this compile_commands.json, or its folder')
    .option('--installed-by <dir>', 'audit the headers that this CMake, Meson or Automake build installs')
    .option('--library <name>', "audit only this one of the config's libraries", collect)
    .option('--arch <name>', 'audit only this slice of a universal file')
    .option('--sources <dir>', 'look here to say why a definition is absent', collect)
    .option('--dep <library>', 'a library that this one may use: a path, -lname or -Ldir', collect)
    .option('--no-undefined', 'all dependencies are named, so any unresolved reference is an error')
    .option('--static-only <pattern>', 'names, a header or a macro for API that a shared build need not have', collect)
    .option('--prefix <prefix>', 'report global names that do not start with this', collect)
    .addHelpText('after', EXAMPLES);
  addReportFlags(addPolicyFlags(addHeaderFlags(addDebugFlags(command)))).action(
    async (paths: string[], flags: CheckFlags) => {
      const verdict = await gate({
        ...headerOptionsFrom(flags),
        ...debugOptionsFrom(flags),
        paths,
        pkg: flags.pkg,
        compileCommands: flags.compileCommands,
        installedBy: flags.installedBy,
        libraries: flags.library,
        arch: flags.arch,
        sources: flags.sources,
        dependencies: flags.dep,
        noUndefined: flags.undefined ? undefined : true,
        prefixes: flags.prefix,
        staticOnly: flags.staticOnly,
        ...policyOptionsFrom(flags),
        onProgress: showProgress,
      });
      await emitVerdict(verdict, flags);
    },
  );
}
