/** Reads the declarations of an audit, from headers and FFI bindings. */
import { readHeaders } from '../../headers/read-headers.js';
import { parseTriple } from '../../headers/targets/triple.js';
import type { HeaderOptions, HeaderSet } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { isDynamic } from '../../model/library.js';
import { listOf } from '../../model/phrases.js';
import { hasSameArchAndFormat, type Target } from '../../model/target.js';
import { linkageEvidenceOf } from '../../match/scope/linkage-evidence.js';
import { withOneReading } from '../../match/two-readings.js';
import type { Build } from '../../model/build.js';
import type { Inputs } from '../inputs/paths.js';
import { headersOfBuild } from '../inputs/xcframework.js';
import type { CheckOptions } from '../options.js';

const NO_HEADERS: HeaderSet = { files: [], declarations: [], problems: [], findMacro: () => undefined };

/** Headers are read once for each target, however many builds share it. */
export function declarationReader(
  files: FileSystem,
  inputs: Pick<Inputs, 'headers' | 'bindings'>,
  builds: readonly Build[],
  options: CheckOptions,
): (build: Build) => Promise<HeaderSet> {
  const request = { ...options, linkage: linkageEvidenceOf(builds) };
  const byTarget = new Map<string, HeaderSet>();
  const headersFor = async (paths: string[], build: Build): Promise<HeaderSet> => {
    const target = targetFor(build, options);
    const staticDefines = build.libraries.every(isDynamic) ? [] : (options.staticDefines ?? []);
    const defines = [...staticDefines, ...(options.defines ?? [])];
    const key = JSON.stringify([paths, target, defines]);
    if (!byTarget.has(key)) {
      options.onProgress?.(`Reading ${listOf(paths)} for ${target.arch}`);
      byTarget.set(key, await readHeaders(files, paths, { ...request, defines }, target));
    }
    return byTarget.get(key)!;
  };

  return async (build) => {
    const paths = headersOfBuild(inputs.headers, build.libraries);
    let declared = paths.length > 0 ? withOneReading(await headersFor(paths, build), build) : NO_HEADERS;
    if (inputs.bindings.length > 0 && build.libraries.some(isDynamic)) {
      const bound = (await import('../../bindings/read-bindings.js')).readBindings(
        files,
        inputs.bindings,
        build.libraries,
      );
      declared = {
        ...declared,
        files: [...declared.files, ...bound.files],
        declarations: [...declared.declarations, ...bound.declarations],
        problems: [...declared.problems, ...bound.problems],
      };
    }
    return declared;
  };
}

/** The binary's target, refined by `--target` where that fits it. */
export function targetFor({ target, label }: Build, options: HeaderOptions): Target {
  if (options.target === undefined) return target;
  const asked = parseTriple(options.target);
  if (hasSameArchAndFormat(asked, target)) return asked.os === 'none' ? { ...asked, compiler: target.compiler } : asked;
  throw new InputError(
    `${label}: is ${target.format} for ${target.arch}, which does not fit --target ${options.target}`,
  );
}
