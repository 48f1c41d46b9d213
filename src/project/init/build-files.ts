/**
 * What a project's build files say that it makes and installs. They are skimmed, never run, so this is a guess that
 * `init` shows to its user.
 */
import { posix } from 'node:path';
import { readText } from '../../io/text.js';
import { addTo, unique } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';

export type BuildSystem = 'CMake' | 'Meson' | 'Autotools' | 'Make';

export interface BuildFacts {
  system: BuildSystem;
  /** As after `-l`. */
  libraries: string[];
  /** The words of its install rules, and of the variables that they use. */
  installed: Set<string>;
  /** The same of the definitions that it hands to users, under any condition. */
  publicWords: Set<string>;
  writesCompileCommands: boolean;
}

interface Dialect {
  fileName: RegExp;
  /** Each captures a variable's name and its value. */
  assignment: RegExp;
  /** Each captures what is installed. */
  installs: RegExp[];
  /** Each captures definitions that users get. */
  publicMacros?: RegExp[];
  /** Each captures a library's name. */
  libraries: RegExp[];
}

/** A target that is given another file name is one that users link. */
const OUTPUT_NAME = /\bOUTPUT_NAME\s+"?([\w+.-]+)/g;
const MAKE_ASSIGNMENT = /^(\w+)[ \t]*[:+?]?=(.*)/gm;

const DIALECTS: Record<BuildSystem, Dialect> = {
  CMake: {
    fileName: /^CMakeLists\.txt$/,
    assignment: /\b(?:(?:set|foreach)\s*\(|list\s*\(\s*APPEND|file\s*\(\s*GLOB\w*)\s*(\w+)([^()]*)/gi,
    installs: [
      /\binstall\s*\(([^()]*)/gi,
      /\bPUBLIC_HEADER\s+("[^"]*"|[^\s()]+)/g,
      /\b(?:PUBLIC|INTERFACE)\s+FILE_SET\b([^()]*)/g,
      OUTPUT_NAME,
    ],
    publicMacros: [
      /\b(?:PUBLIC|INTERFACE)\s((?:(?!\bPRIVATE\b)[^()])*)/g,
      /\bINTERFACE_COMPILE_DEFINITIONS\s([^()]*)/g,
    ],
    libraries: [
      /\badd_library\s*\(\s*"?([\w+.-]+)"?(?=[\s)])(?!\s+(?:\w+\s+)?(?:INTERFACE|IMPORTED|ALIAS|OBJECT|MODULE)\b)/gi,
      OUTPUT_NAME,
    ],
  },
  Meson: {
    fileName: /^meson\.build$/,
    assignment: /^[ \t]*(\w+)[ \t]*\+?=[ \t]*(\[[^[\]]*|files\([^()]*|configure_file\([^()]*|.*)/gm,
    installs: [/\binstall_headers\s*\(([^()]*(?:\([^()]*)?)/g],
    publicMacros: [/\b(?:compile_args|extra_cflags)\s*:\s*(\[[^[\]]*|[^,()]*)/g],
    libraries: [/\b(?:(?:shared_|static_)?library|both_libraries)\s*\(\s*'([\w+.-]+)'/g],
  },
  Autotools: {
    fileName: /^Makefile\.am$/,
    assignment: MAKE_ASSIGNMENT,
    installs: [/^(?!noinst|check|EXTRA)\w+_(?:HEADERS|(?:LT)?LIBRARIES)[ \t]*\+?=(.*)/gm],
    libraries: [/(?<![\w.-])lib([\w+.-]+)\.l?a\b/g],
  },
  Make: {
    fileName: /^(GNUm|[Mm])akefile$/,
    assignment: MAKE_ASSIGNMENT,
    installs: [/^install[\w-]*[ \t]*:(.*(?:\n\t.*)*)/gm, /^\t[@-]?(?:install|\$[({]INSTALL\w*[)}])(.*)/gm],
    libraries: [/(?<![\w.-])lib([\w+-][\w+.-]*?)\.(?:a|so|dylib)\b/g],
  },
};

/** A project with two build systems is read by the one that was used, if `preferred` tells. */
export function readBuildFiles(
  files: FileSystem,
  paths: readonly string[],
  preferred?: BuildSystem,
): BuildFacts | undefined {
  const systems = Object.keys(DIALECTS) as BuildSystem[];
  const filesOf = (system: BuildSystem): string[] =>
    paths.filter((path) => DIALECTS[system].fileName.test(posix.basename(path)));
  const system =
    [...(preferred ? [preferred] : []), ...systems].find((each) => filesOf(each).some((path) => !path.includes('/'))) ??
    systems.find((each) => filesOf(each).length > 0);
  if (!system) return undefined;

  const { assignment, installs, publicMacros = [], libraries } = DIALECTS[system];
  const text = filesOf(system)
    .map((path) => readText(files, path).replace(/\\\n/g, ' ').replace(/#.*/g, ''))
    .join('\n');
  const variables = new Map<string, string[]>();
  for (const [, name, value] of text.matchAll(assignment)) addTo(variables, name!, value!);
  const plain = withNamesFilledIn(text, variables);
  const captures = (patterns: RegExp[]): string[] =>
    patterns.flatMap((pattern) => [...plain.matchAll(pattern)].map((match) => match[1]!));
  return {
    system,
    libraries: unique(captures(libraries)),
    installed: wordsReachedFrom(captures(installs), variables),
    publicWords: wordsReachedFrom(captures(publicMacros), variables),
    writesCompileCommands: system === 'Meson' || /CMAKE_EXPORT_COMPILE_COMMANDS\s+(ON|TRUE|YES|1)\b/i.test(text),
  };
}

/** Libraries are often named after the project, or by a variable that holds one word. */
function withNamesFilledIn(text: string, variables: ReadonlyMap<string, string[]>): string {
  const project = /\bproject\s*\(\s*["']?([\w+.-]+)/i.exec(text)?.[1] ?? '';
  return text.replaceAll('meson.project_name()', `'${project}'`).replace(/\$[{(](\w+)[})]/g, (use, name: string) => {
    const [value = '', ...others] = name.endsWith('PROJECT_NAME') ? [project] : (variables.get(name) ?? []);
    return (others.length === 0 && /^\s*"?([\w+.-]{1,100})"?\s*$/.exec(value)?.[1]) || use;
  });
}

function wordsReachedFrom(texts: readonly string[], variables: ReadonlyMap<string, string[]>): Set<string> {
  const pathWordsIn = (text: string): string[] => text.match(/[\w+.*/-]+/g) ?? [];
  const words = new Set(texts.flatMap(pathWordsIn));
  // A set's loop also visits what is added during it.
  for (const word of words) for (const found of variables.get(word)?.flatMap(pathWordsIn) ?? []) words.add(found);
  return words;
}
