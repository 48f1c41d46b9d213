import { dependenciesOf } from '../../linker/dependencies.js';
import { referencesForCUsers } from '../../match/c-users.js';
import type { Build } from '../../model/build.js';
import { lazy } from '../../model/collections.js';
import type { HeaderSet } from '../../model/declaration.js';
import type { Dependencies } from '../../model/dependencies.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { isDynamic } from '../../model/library.js';
import type { CheckOptions } from '../options.js';
import { targetFor } from './declarations.js';
import { alternativeTargetsOf } from './guessed-platform.js';

/** What stands behind one build, as the options name it. */
export function dependenciesFor(
  files: FileSystem,
  headers: HeaderSet,
  build: Build,
  options: CheckOptions,
): Dependencies {
  const { dependencies = [], staticDependencies = [], dependencyOrigin, noUndefined = false } = options;
  const absent = dependencies.find(
    (each) => !each.startsWith('-') && !/^\w+\.lib$/i.test(each) && files.kindOf(each) === 'absent',
  );
  if (absent !== undefined)
    throw new InputError(`${absent}: no such file (to search for a dependency by name, write --dep -lNAME)`);

  const isStatic = !build.libraries.every(isDynamic);
  const neededInC = lazy(() => referencesForCUsers(headers, build));
  return dependenciesOf(files, build.libraries, {
    flags: [...dependencies, ...(isStatic ? staticDependencies : [])],
    target: targetFor(build, options),
    alternativeTargets: alternativeTargetsOf(build, options),
    prefersStatic: isStatic,
    areComplete: noUndefined,
    origin: dependencyOrigin?.[isStatic ? 'static' : 'shared'],
    isOnlyForCppUsers: headers.cpp && ((symbol) => !neededInC().has(symbol)),
  });
}
