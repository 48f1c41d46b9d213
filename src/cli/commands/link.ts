import type { Command } from 'commander';
import { link } from '../../audit/link/link.js';
import { InputError } from '../../model/errors.js';
import { LINKER_LABELS, type LinkerName } from '../../model/link.js';
import { collect } from '../flags/headers.js';
import { addPolicyFlags, emitWithPolicy, type PolicyFlags } from '../flags/policy.js';
import { showProgress } from '../progress.js';
import { addReportFlags, type ReportFlags } from '../flags/report.js';

interface LinkFlags extends ReportFlags, PolicyFlags {
  linker?: string;
  arch?: string;
  why?: string[];
  members?: boolean;
}

const EXAMPLES = `
Examples:
  symaudit link -- cc main.o -L. -lfoo -lbar
  symaudit link --why inflate -- cc -static main.o -lpng -lz -lm
  symaudit link --linker lld --members -- c++ @objects.rsp libfoo.a
  symaudit link build/CMakeFiles/app.dir/link.txt

The line is read, never run. Everything after -- belongs to it.`;

const SYNONYMS: Record<string, LinkerName> = { gnu: 'bfd', ld: 'bfd', apple: 'ld64', 'link.exe': 'link', msvc: 'link' };

export function define(command: Command): void {
  const names = Object.keys(LINKER_LABELS).join(', ');
  command
    .usage('[options] -- COMPILER-OR-LINKER ARG...')
    .argument('[line...]', 'the link command, as words or as one quoted string; or a file that holds it')
    .option('--linker <name>', `follow this linker: ${names} (default: the line's or the target's)`)
    .option('--arch <name>', 'use this slice of universal files')
    .option('--why <symbol|member>', 'show the chain of references that pulls it in', collect)
    .option(
      '--members',
      'list the archive members that are pulled in and left out, with sizes; with --verbose, their unused functions too',
    )
    .showHelpAfterError('Put -- before the link line, so that its flags are not taken for those of symaudit.')
    .addHelpText('after', EXAMPLES);
  addPolicyFlags(addReportFlags(command)).action(async (words: string[], flags: LinkFlags) => {
    const { arch, why, members } = flags;
    const linker = flags.linker === undefined ? undefined : linkerOf(flags.linker, names);
    const line = words.length === 1 ? words[0]! : words;
    const unusedCode = members && flags.verbose;
    await emitWithPolicy(
      await link({ command: line, linker, arch, why, members, unusedCode, onProgress: showProgress }),
      flags,
    );
  });
}

function linkerOf(name: string, known: string): LinkerName {
  const bare = name.replace(/^ld\./, '');
  if (Object.hasOwn(LINKER_LABELS, bare)) return bare as LinkerName;
  if (Object.hasOwn(SYNONYMS, bare)) return SYNONYMS[bare]!;
  throw new InputError(`--linker ${name}: not one of ${known}`);
}
