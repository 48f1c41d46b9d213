// npm runs this after `npm ci`, before `npm pack`, and in its own temporary clone when it installs from a git URL.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const npm = (args) => execSync(`npm ${args} --global=false`, { stdio: 'inherit' });

/**
 * To prepare its clone, npm runs `npm install` there, and that inherits the --global of `npm install -g git+URL`. So
 * instead of fetching the build tools it links the clone, which is soon deleted, where the package is to be unpacked.
 */
function undoGlobalLinkToClone() {
  const { _PACOTE_NO_PREPARE_: isClone, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  if (!isClone || !prefix) return;
  const destination = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(destination) || !lstatSync(destination).isSymbolicLink()) return;
  if (realpathSync(destination) !== realpathSync('.')) return;
  unlinkSync(destination);
  mkdirSync(destination);
}

undoGlobalLinkToClone();
// npm also removes a grammar whose addon neither loads nor compiles, and the build needs its .wasm.
if (
  !['esbuild', 'tree-sitter-c', 'tree-sitter-cpp', 'node-tree-sitter'].every((name) =>
    existsSync(`node_modules/${name}`),
  )
)
  npm('ci --prefix . --include=dev --include=optional --ignore-scripts --no-audit --no-fund');
npm('run build');
