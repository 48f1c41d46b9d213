/** What the flags of GNU ld, lld, mold, wasm-ld and Apple's ld do. Their spellings do not collide, so one table serves. */
import { platformNamed, PLATFORMS } from '../../binaries/macho/target.js';
import { InputError } from '../../model/errors.js';
import { type InputState, type LineInput, type LinkLine, wordSet } from './link-line.js';

/** What a flag can change. */
export interface FlagContext {
  line: LinkLine;
  state: InputState;
  savedStates: InputState[];
  groupDepth: number;
  groupCount: number;
  isInLib: boolean;
  addInput(kind: LineInput['kind'], name: string, traits?: Partial<LineInput>): void;
  readFileList(value: string): string[];
}

export interface Flag {
  valueCount: number;
  apply?(context: FlagContext, value: string, second: string): void;
}

const plain = (apply: Flag['apply']): Flag => ({ valueCount: 0, apply });
const valued = (apply: Flag['apply'], valueCount = 1): Flag => ({ valueCount, apply });
const setting = (change: Partial<LinkLine>, valueCount = 0): Flag =>
  valued(({ line }) => Object.assign(line, change), valueCount);
const switching = (change: Partial<InputState>): Flag => plain(({ state }) => Object.assign(state, change));
const input = (kind: LineInput['kind'], traits?: Partial<LineInput>): Flag =>
  valued((context, name) => context.addInput(kind, name, traits));
const root = (flag: string, isRequired: boolean): Flag =>
  valued(({ line }, name) => line.roots.push({ name, flag, isRequired }));

function unmatched(closing: string, opening: string): never {
  throw new InputError(`--${closing} has no --${opening} before it, which linkers refuse`);
}

/** The symbols in the right side of a `--defsym`: not numbers, sections or builtin functions. */
function namesInExpression(expression: string): string[] {
  const words = expression.match(/[\w$.]+\(?/g) ?? [];
  return words.filter((word) => /^[A-Za-z_][\w$.]*$/.test(word));
}

const Z_KEYWORDS = new Map<string, Partial<LinkLine>>([
  ['defs', { allowsUndefined: false }],
  ['undefs', { allowsUndefined: true }],
  ['muldefs', { allowsDuplicates: true }],
  ['notext', { allowsTextRelocations: true }],
]);

const UNRESOLVED_POLICIES = new Map<string, Partial<LinkLine>>([
  ['ignore-all', { allowsUndefined: true, allowsSharedUndefined: true }],
  ['import-dynamic', { allowsUndefined: true }],
  ['ignore-in-object-files', { allowsUndefined: true, allowsSharedUndefined: false }],
  ['ignore-in-shared-libs', { allowsUndefined: false, allowsSharedUndefined: true }],
  ['report-all', { allowsUndefined: false, allowsSharedUndefined: false }],
]);

/** Each key lists a flag's spellings, without their dashes. */
const FLAGS: Record<string, Flag> = {
  'l library': input('library'),
  'framework weak_framework needed_framework reexport_framework upward_framework': input('framework'),
  'weak_library needed_library reexport_library upward_library load_hidden bundle_loader': input('file'),
  force_load: input('file', { isWhole: true }),
  'T script dT default-script': input('script'),
  filelist: valued((context, value) => {
    for (const path of context.readFileList(value)) context.addInput('file', path, { words: undefined });
  }),
  'L library-path': valued(({ line }, folder) => line.libraryDirs.push(folder)),
  F: valued(({ line }, folder) => line.frameworkDirs.push(folder)),
  'rpath rpath-link R': valued(({ line }, folders) => line.dependencyDirs.push(folders)),
  'sysroot isysroot syslibroot': valued(({ line }, folder) => (line.sysroot = folder)),
  platform_version: valued(({ line }, name) => (line.appleSystem = PLATFORMS[Number(name)] ?? platformNamed(name)), 3),
  arch: valued(({ line }, arch) => (line.arch ??= arch)),
  'o output': valued(({ line }, path) => {
    line.outputPath = path;
    // libtool tells what to make by the output's name.
    if (path.endsWith('.la')) line.output = 'shared';
  }),

  'static Bstatic dn non_shared': switching({ isStatic: true }),
  'Bdynamic dy call_shared': switching({ isStatic: false }),
  'whole-archive': switching({ isWhole: true }),
  'no-whole-archive': switching({ isWhole: false }),
  'as-needed': switching({ isAsNeeded: true }),
  'no-as-needed': switching({ isAsNeeded: false }),
  'push-state': plain(({ state, savedStates }) => savedStates.push({ ...state })),
  'pop-state': plain((context) => (context.state = context.savedStates.pop() ?? unmatched('pop-state', 'push-state'))),
  'start-group (': plain((context) => context.groupDepth++ === 0 && context.groupCount++),
  'end-group )': plain((context) => context.groupDepth-- === 0 && unmatched('end-group', 'start-group')),
  'start-lib': plain((context) => (context.isInLib = true)),
  'end-lib': plain((context) => (context.isInLib = false)),
  all_load: setting({ loadsAllMembers: true }),
  'ObjC ObjC++': setting({ loadsObjectiveC: true }),

  'shared Bshareable dll dylib dynamiclib bundle': setting({ output: 'shared' }),
  'r i relocatable Ur': setting({ output: 'relocatable' }),
  'pie pic-executable': setting({ isPie: true }),
  'no-pie nopie no_pie': setting({ isPie: false }),
  'gc-sections dead_strip': setting({ dropsUnusedCode: true }),
  'no-gc-sections': setting({ dropsUnusedCode: false }),
  'E export-dynamic export_dynamic': setting({ exportsAll: true }),
  'Bsymbolic Bsymbolic-functions Bsymbolic-non-weak-functions': setting({ mayBindLocally: true }),
  'dynamic-list': setting({ mayBindLocally: true }, 1),
  'version-script': valued(({ line }, path) => line.versionScriptPaths.push(path)),
  'no-dependent-libraries': setting({ ignoresDependentLibraries: true }),
  'default-symver': setting({ hasOtherVersions: true }),
  'undefined-version': setting({ refusesUndefinedVersion: false }),
  'no-undefined-version': setting({ refusesUndefinedVersion: true }),
  'exclude-libs': valued(({ line }, names) => line.excludedLibraries.push(...names.split(/[,:]/))),
  'allow-multiple-definition': setting({ allowsDuplicates: true }),
  'fortran-common': setting({ pullsForCommons: true }),
  'no-fortran-common': setting({ pullsForCommons: false }),
  'no-undefined': setting({ allowsUndefined: false }),
  'allow-undefined import-undefined': setting({ allowsUndefined: true }),
  'allow-shlib-undefined': setting({ allowsSharedUndefined: true }),
  'no-allow-shlib-undefined': setting({ allowsSharedUndefined: false }),
  'warn-unresolved-symbols': setting({ allowsUndefined: true, allowsSharedUndefined: true }),
  'unresolved-symbols': valued(({ line }, policy) => Object.assign(line, UNRESOLVED_POLICIES.get(policy))),
  z: valued(({ line }, keyword) => Object.assign(line, Z_KEYWORDS.get(keyword))),

  'e entry': valued(({ line }, name) => (line.entry = name)),
  u: root('-u', false),
  'require-defined': root('--require-defined', true),
  export: root('--export', true),
  exported_symbol: valued(({ line }, name) => line.exports.push({ name, flag: '-exported_symbol' })),
  exported_symbols_list: valued(({ line }, path) => line.exportListPaths.push(path)),
  // GNU's long spelling of -u is Apple's flag for what to do about undefined names.
  undefined: valued(({ line }, value) => {
    if (/^(?:error|warning|suppress|dynamic_lookup)$/.test(value)) line.allowsUndefined = value !== 'error';
    else line.roots.push({ name: value, flag: '-u', isRequired: false });
  }),
  U: valued(({ line }, name) => line.mayStayUndefined.add(name)),
  wrap: valued(({ line }, name) => line.wrapped.add(name)),
  defsym: valued(({ line }, assignment) => {
    const [name = '', expression = ''] = assignment.split(/=(.*)/s);
    line.assigned.add(name.trim());
    for (const used of namesInExpression(expression))
      line.roots.push({ name: used, flag: '--defsym', isRequired: true });
  }),
  alias: valued(({ line }, name, alias) => {
    line.assigned.add(alias);
    line.roots.push({ name, flag: '-alias', isRequired: true });
  }, 2),

  // The rest change nothing here, but their values must not be taken for inputs, nor they for -l, -u or -e.
  [`m h soname Map y trace-symbol O G I dynamic-linker plugin plugin-opt hash-style oformat b format A f auxiliary filter
    init fini audit depaudit Ttext Tdata Tbss Ttext-segment section-start image-base retain-symbols-file out-implib
    output-def subsystem stack heap major-image-version minor-image-version dependency-file export-dynamic-symbol
    export-dynamic-symbol-list symbol-ordering-file sort-section flavor mllvm exclude-symbols install_name
    dylib_install_name current_version compatibility_version dylib_current_version dylib_compatibility_version
    unexported_symbols_list unexported_symbol order_file macosx_version_min
    macos_version_min ios_version_min sdk_version lto_library object_path_lto cache_path_lto dependency_info map
    headerpad stack_size pagezero_size image_base umbrella final_output add_ast_path multiply_defined dylib_file
    allowable_client client_name read_only_relocs oso_prefix objc_abi_version`]: { valueCount: 1 },
  'sectcreate sectalign segprot': { valueCount: 3 },
  'undef execute ld_classic ld_new': { valueCount: 0 },
};

export function unixFlagsByName(): Map<string, Flag> {
  return new Map(Object.entries(FLAGS).flatMap(([names, flag]) => [...wordSet(names)].map((name) => [name, flag])));
}
