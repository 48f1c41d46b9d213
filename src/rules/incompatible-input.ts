import { groupBy, unique } from '../model/collections.js';
import { locationOf } from '../model/finding.js';
import { isDynamic } from '../model/library.js';
import type { Linked, Replay } from '../model/link.js';
import { libraryLabel, listOf, memberLabel, sentences } from '../model/phrases.js';
import { systemLabel } from '../model/target.js';
import type { Draft, Rule } from './rule.js';

/** Microsoft's C runtimes: the compiler's flag, the value of its RuntimeLibrary setting, and the library that it asks for. */
const RUNTIMES = [
  { flag: '/MT', setting: 'MT_StaticRelease', library: 'libcmt', isDll: false, isDebug: false },
  { flag: '/MTd', setting: 'MTd_StaticDebug', library: 'libcmtd', isDll: false, isDebug: true },
  { flag: '/MD', setting: 'MD_DynamicRelease', library: 'msvcrt', isDll: true, isDebug: false },
  { flag: '/MDd', setting: 'MDd_DynamicDebug', library: 'msvcrtd', isDll: true, isDebug: true },
];
type Runtime = (typeof RUNTIMES)[number];

const RUNTIME_SETTING = 'RuntimeLibrary';
const ITERATOR_SETTING = '_ITERATOR_DEBUG_LEVEL';

/** Inputs that have the names which a link needs, and that cannot be in one program all the same. */
export const incompatibleInput: Rule<'incompatible-input'> = {
  id: 'incompatible-input',
  severity: 'error',
  summary: 'Inputs of one link that were built for different runtimes or systems',
  *link(replay) {
    if (replay.target.abi === 'apple') yield* otherAppleSystems(replay);
    // MinGW's ld passes over both kinds of directive.
    else if (replay.target.format === 'coff' && replay.resolution.linker !== 'bfd') yield* otherSettings(replay);
  },
};

function* otherAppleSystems({ resolution, appleSystem }: Replay): Iterable<Draft> {
  const marked = resolution.linked.filter(({ library }) => !library.isPlatformAssumed);
  const system = appleSystem ?? marked[0]?.library.target;
  if (!system) return;
  const wanted = systemLabel(system);
  for (const [library, [first]] of groupBy(marked, (each) => each.library)) {
    const { target } = library;
    const built = systemLabel(target);
    const servesCatalyst = system.environment === 'macabi' && target.os === 'macos' && isDynamic(library);
    if (built === wanted || servesCatalyst) continue;
    const label = libraryLabel(library);
    const link = appleSystem ? 'this link is' : `${libraryLabel(marked[0]!.library)} is`;
    const onlyOneIsSimulator =
      target.os === system.os && ![target, system].some(({ environment }) => environment === 'macabi');
    const isAccepted = onlyOneIsSimulator && resolution.linker === 'lld';
    yield {
      name: label,
      severity: isAccepted ? 'warning' : 'error',
      message: `${label} was built for ${built}, but ${link} for ${wanted}`,
      details: sentences(
        onlyOneIsSimulator
          ? "Apple's linker keeps device and simulator code apart, even for one processor."
          : "Apple's linker takes code for only one system.",
        isAccepted && 'lld does not mind.',
      ),
      help: `Link a build of ${label} for ${wanted}. An XCFramework has a folder for each.`,
      locations: [locationOf(first!)],
    };
  }
}

/** The first linked member with a value, and the first member of each library that has another. */
interface Conflict<Value> {
  first: Linked;
  value: Value;
  others: Linked[];
  otherValue: Value;
}

function conflictIn<Value>(
  linked: readonly Linked[],
  valueOf: (member: Linked['member']) => Value | undefined,
): Conflict<Value> | undefined {
  const [usual, other] = [...groupBy(linked, ({ member }) => valueOf(member))].filter(([value]) => value !== undefined);
  if (!usual || !other) return undefined;
  const others = [...groupBy(other[1], ({ library }) => library).values()].map(([member]) => member!);
  return { first: usual[1][0]!, value: usual[0]!, others, otherValue: other[0]! };
}

function* otherSettings({ resolution: { linked }, refusesDefault }: Replay): Iterable<Draft> {
  const bySetting = conflictIn(linked, ({ buildSettings }) =>
    RUNTIMES.find(({ setting }) => setting === buildSettings?.get(RUNTIME_SETTING)),
  );
  const byRequest = conflictIn(linked, ({ defaultLibraries = [] }) => {
    const asked = defaultLibraries.map((name) => name.toLowerCase().replace(/\.lib$/, ''));
    return RUNTIMES.find(({ library }) => asked.includes(library) && !refusesDefault?.(library));
  });
  if (bySetting) yield otherRuntime(bySetting, true);
  else if (byRequest) yield otherRuntime(byRequest, false);

  // The debug runtimes turn iterator checks on, so that is no second fault.
  const mixesDebug = bySetting && bySetting.value.isDebug !== bySetting.otherValue.isDebug;
  for (const name of unique(linked.flatMap(({ member }) => [...(member.buildSettings?.keys() ?? [])]))) {
    if ((name === RUNTIME_SETTING && bySetting) || (name === ITERATOR_SETTING && mixesDebug)) continue;
    const conflict = conflictIn(linked, ({ buildSettings }) => buildSettings?.get(name));
    if (conflict) yield otherSetting(name, conflict);
  }
}

function otherRuntime({ first, value, others, otherValue }: Conflict<Runtime>, isRefused: boolean): Draft {
  const kind = ({ isDll, isDebug }: Runtime): string =>
    [
      value.isDebug !== otherValue.isDebug && (isDebug ? 'debug' : 'release'),
      value.isDll !== otherValue.isDll && (isDll ? 'DLL' : 'static'),
    ]
      .filter(Boolean)
      .join(' ');
  return {
    name: RUNTIME_SETTING,
    severity: isRefused ? 'error' : 'warning',
    message:
      `${subjectOf(others)} compiled with ${otherValue.flag} for the ${kind(otherValue)} C runtime, ` +
      `but ${memberLabel(first)} with ${value.flag} for the ${kind(value)} one`,
    details: [
      isRefused
        ? `${RUNTIME_SETTING} is ${otherValue.setting} against ${value.setting}, which the linker refuses (LNK2038).`
        : `They ask for ${otherValue.library}.lib and ${value.library}.lib. The linker warns (LNK4098), and fails if it takes a name from both (LNK2005).`,
    ],
    help: `Compile all of them with ${value.flag}, or all with ${otherValue.flag}. In CMake that is CMAKE_MSVC_RUNTIME_LIBRARY.`,
    locations: [...others, first].map(locationOf),
  };
}

const ADVICE = new Map([
  [
    ITERATOR_SETTING,
    'It is 2 in a debug build and 0 in a release build: do not mix the two, or define it alike in both.',
  ],
  ['_MSC_VER', 'Build all of them with Visual Studio 2015 or later, whose objects can be mixed.'],
]);

function otherSetting(name: string, { first, value, others, otherValue }: Conflict<string>): Draft {
  return {
    name,
    message: `${subjectOf(others)} compiled with ${name}=${otherValue}, but ${memberLabel(first)} with ${value}`,
    details: [
      'A header marks this setting with #pragma detect_mismatch, so the linker refuses a difference (LNK2038).',
    ],
    help: ADVICE.get(name) ?? 'Rebuild one side with the settings of the other.',
    locations: [...others, first].map(locationOf),
  };
}

function subjectOf(members: readonly Linked[]): string {
  return `${listOf(members.map(memberLabel))} ${members.length === 1 ? 'was' : 'were'}`;
}
