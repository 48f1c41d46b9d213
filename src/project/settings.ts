import type { Settings } from './config.js';

export function isGlob(path: string): boolean {
  return /[*?[{]/.test(path);
}

/** `K_MAX(a, b)=...` and `K_MAX` both give `K_MAX`. */
export function macroNameOf(definition: string): string {
  return definition.replace(/[=(].*/s, '');
}

/** One set of settings over another. Lists add up; where two settings disagree, the upper one wins. */
export function layerSettings(lower: Settings = {}, upper: Settings = {}): Settings {
  const redefined = new Set(upper.defines?.map(macroNameOf));
  const isKept = (definition: string): boolean => !redefined.has(macroNameOf(definition));
  return {
    inputs: concat(lower.inputs, upper.inputs),
    pkg: concat(lower.pkg, upper.pkg),
    // The first folder that has a file wins.
    includeDirs: concat(upper.includeDirs, lower.includeDirs),
    systemIncludeDirs: concat(upper.systemIncludeDirs, lower.systemIncludeDirs),
    defines: concat(lower.defines?.filter(isKept), upper.defines),
    undefines: concat(lower.undefines?.filter(isKept), upper.undefines),
    forcedIncludes: concat(lower.forcedIncludes, upper.forcedIncludes),
    exclude: concat(lower.exclude, upper.exclude),
    sources: concat(lower.sources, upper.sources),
    dependencies: concat(upper.dependencies, lower.dependencies),
    prefixes: concat(lower.prefixes, upper.prefixes),
    debugDirs: concat(upper.debugDirs, lower.debugDirs),
    debugInfo: upper.debugInfo ?? lower.debugInfo,
    staticOnly: concat(lower.staticOnly, upper.staticOnly),
    compileCommands: upper.compileCommands ?? lower.compileCommands,
    language: upper.language ?? lower.language,
    standard: upper.standard ?? lower.standard,
    target: upper.target ?? lower.target,
    arch: upper.arch ?? lower.arch,
    noUndefined: upper.noUndefined ?? lower.noUndefined,
  } satisfies Record<keyof Settings, unknown>;
}

function concat(first: string[] | undefined, second: string[] | undefined): string[] | undefined {
  return first && second ? [...first, ...second] : (first ?? second);
}
