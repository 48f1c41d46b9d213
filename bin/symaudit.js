#!/usr/bin/env node
const { load, tuneForShortRuns } = require('./load.js');

const { main } = load();
tuneForShortRuns();
// All output has been written by then. Taking the heap apart would only add to the wait.
process.once('beforeExit', () => process.exit());
main(process.argv.slice(2));
