/** What is known of JavaScript's runtimes: their names for platforms, and the few built-ins that bindings use. */
import type { ts } from '@ts-morph/common';
import type { Target } from '../model/target.js';
import type { Call } from './references.js';
import { constant, elementsOf, type External, joined, propertiesOf, type Value } from './values.js';

const NODE_PLATFORMS: Record<string, string> = { windows: 'win32', macos: 'darwin', solaris: 'sunos' };
const NODE_ARCHES: Record<string, string> = { x86_64: 'x64', i386: 'ia32', aarch64: 'arm64', powerpc64: 'ppc64' };

/** How a script that runs on the target sees its platform. */
export function platformFacts({ os, arch }: Target): Map<string, string> {
  const [nodePlatform, nodeArch] = [NODE_PLATFORMS[os] ?? os, NODE_ARCHES[arch] ?? arch];
  return new Map([
    ['process.platform', nodePlatform],
    ['os.platform()', nodePlatform],
    ['process.arch', nodeArch],
    ['os.arch()', nodeArch],
    ['Deno.build.os', os === 'macos' ? 'darwin' : os],
    ['Deno.build.arch', arch],
  ]);
}

/** A package's name without its registry, version or entry point: `npm:koffi@2/indirect` is `koffi`. */
export function packageOf(specifier: string, node: ts.Node): External {
  const name = specifier.replace(/^(node|npm|jsr):\/?/, '').replace(/^((?:@[^/]+\/)?[^@/]+).*/s, '$1');
  return { kind: 'external', path: name, node };
}

/** The result of calling something from outside the scripts. */
export function resultOf(callee: External, call: Call, argument: (index: number) => Value[]): Value[] {
  const all = (): Value[][] => (call.arguments ?? []).map((_, index) => argument(index));
  const array = (elements: Value[][]): Value[] => [{ kind: 'array', elements, node: call }];
  switch (callee.path) {
    case 'Object.freeze':
    case 'Object.seal':
    case 'String':
    case 'URL':
    case 'url.fileURLToPath':
    case 'fs.realpathSync':
      return argument(0);
    case 'Object.assign':
      return [{ kind: 'object', properties: propertiesOf(all().flat()), node: call }];
    case 'Object.keys':
      return array(propertiesOf(argument(0)).map(({ key }) => [key]));
    case 'Object.values':
      return array(propertiesOf(argument(0)).map((property) => property.values()));
    case 'Object.entries':
      return array(propertiesOf(argument(0)).map((property) => array([[property.key], property.values()])));
    case 'Object.fromEntries':
      return [{ kind: 'object', properties: elementsOf(argument(0)).flat().flatMap(entryOf), node: call }];
    case 'path.join':
    case 'path.resolve':
      return joined(
        all().flatMap((part) => [[constant('/', call)], part]),
        call,
      );
    case 'module.createRequire':
      return [{ kind: 'external', path: 'require', node: call }];
    default:
      return [{ kind: 'external', path: `${callee.path}()`, node: call, origin: { call, argument } }];
  }
}

function entryOf(pair: Value): ReturnType<typeof propertiesOf> {
  const [keys = [], values = []] = elementsOf([pair]);
  return keys.map((key) => ({ key, values: () => values }));
}
