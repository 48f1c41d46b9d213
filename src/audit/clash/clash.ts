import { loadBinary } from '../../binaries/load.js';
import { disk } from '../../io/disk.js';
import type { Collision } from '../../model/clash.js';
import { groupBy, unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Finding } from '../../model/finding.js';
import { isDynamic, type Library } from '../../model/library.js';
import { listOf } from '../../model/phrases.js';
import type { Report } from '../../model/report.js';
import { mayBeVtableOrPlainFunction } from '../../names/itanium/glance.js';
import { machineOf, splitByAppleSystem } from '../../symbols/build.js';
import { findCollisions } from '../../symbols/collisions/find.js';
import { clashMatrix } from './matrix.js';
import { applyRules } from '../../rules/index.js';
import { loadClashInputs } from './inputs.js';
import { makeReport } from '../findings/make-report.js';
import type { JobOptions } from '../options.js';

export interface ClashOptions extends JobOptions {
  /** Archives, shared libraries, objects and folders, in the order that a link would have them. */
  paths: string[];
}

/** Finds the names that more than one library defines. */
export async function clash(options: ClashOptions): Promise<Report> {
  return compareLibraries(options).report;
}

export interface Comparison {
  report: Report;
  libraries: Library[];
  collisions: Collision[];
}

export function compareLibraries({ paths, files = disk, arch, onProgress }: ClashOptions): Comparison {
  // Most of a C++ archive's names are references and copies. Neither can collide, and few copies can show a class conflict.
  const definitionsOnly = {
    arch,
    skipLocals: true,
    skipReferences: true,
    skipIndex: true,
    needsCopy: mayBeVtableOrPlainFunction,
  };
  const inputs = loadClashInputs(files, paths, definitionsOnly, onProgress);
  if (inputs.foundCount < 2 && inputs.libraries.length < 2) {
    throw new InputError(`${listOf(paths)}: clash needs at least two libraries to compare`);
  }

  const platforms = splitByPlatform(inputs.libraries).map((libraries) => collisionsAmong(files, libraries));
  const collisions = platforms.flatMap(({ collisions }) => collisions);
  const findings = mergeSlices(
    applyRules('clash', {
      ...inputs,
      platforms: platforms.map(({ libraries }) => libraries),
      collisions: platforms.map(({ collisions }) => collisions),
    }),
  );
  const report = makeReport('clash', findings, inputs.libraries);
  const matrix = clashMatrix(collisions, unique(inputs.libraries.map(({ path }) => path)));
  return {
    report: matrix.libraries.length > 2 ? { ...report, matrix } : report,
    libraries: platforms.flatMap(({ libraries }) => libraries),
    collisions,
  };
}

/** Libraries for different platforms never meet in one program. */
function splitByPlatform(libraries: readonly Library[]): Library[][] {
  // An empty archive has only a guessed target.
  const withCode = libraries.filter(({ members }) => members.length > 0);
  const platforms = groupBy(withCode, machineOf);
  if (unique(withCode.map(({ path }) => path)).length > 1 && platforms.size === withCode.length) {
    const described = withCode.map(({ path, target }) => `${path} is for ${target.arch} ${target.os}`);
    throw new InputError(`nothing to compare, since no two libraries share a platform: ${listOf(described)}`);
  }
  return [...platforms.values()].flatMap(splitByAppleSystem);
}

/** The static libraries that collide are read again with their references, to tell who uses each name. */
function collisionsAmong(files: FileSystem, outlines: Library[]): Omit<Comparison, 'report'> {
  const colliding = new Set(findCollisions(outlines).flatMap(({ definitions }) => definitions.map((d) => d.library)));
  const inFull = new Map([...colliding].map((library) => [library, withReferences(files, library)]));
  return {
    libraries: outlines.map((library) => inFull.get(library) ?? library),
    collisions: findCollisions(outlines.flatMap((library) => inFull.get(library) ?? [])),
  };
}

function withReferences(files: FileSystem, library: Library): Library {
  if (isDynamic(library)) return library;
  const [again] = loadBinary(files, library.path, { arch: library.slice, skipLocals: true, skipIndex: true });
  return { ...library, members: again?.members ?? library.members };
}

/** A collision in several slices of universal files is one finding. */
function mergeSlices(findings: Finding[]): Finding[] {
  const alike = groupBy(findings, (finding) => (finding.slices ? `${finding.symbol} ${finding.group}` : finding));
  return [...alike.values()].map(([first, ...others]) =>
    others.length === 0 ? first! : { ...first!, slices: [first!, ...others].flatMap(({ slices }) => slices ?? []) },
  );
}
