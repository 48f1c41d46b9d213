#!/usr/bin/env node
const { main } = require('./load.js').load();

// On Node 20's V8, inlining costs an audit more time than it saves. Bytecode is refused if this comes before `load`.
if (process.versions.v8.startsWith('11.3.')) require('node:v8').setFlagsFromString('--no-turbo-inlining');
// All output has been written by then. Freeing the heap would only add to the wait.
process.once('beforeExit', () => process.exit());
main(process.argv.slice(2));
