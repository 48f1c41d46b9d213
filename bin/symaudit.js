#!/usr/bin/env node
// This file keeps to old syntax, so that any Node gets as far as this check.
const version = process.versions.node.split('.').map(Number);
if (version[0] < 18 || (version[0] === 18 && version[1] < 19)) {
  console.error('symaudit: needs Node.js 18.19 or later, and this is ' + process.version);
  process.exit(2);
}

const main = require('./load.js').load().main;

// On Node 20's V8, inlining costs an audit more time than it saves. Bytecode is refused if this comes before `load`.
if (process.versions.v8.startsWith('11.3.')) require('node:v8').setFlagsFromString('--no-turbo-inlining');
// All output has been written by then. Freeing the heap would only add to the wait.
process.once('beforeExit', () => process.exit());
main(process.argv.slice(2));
