#!/usr/bin/env node
const { load, tuneForShortRuns } = require('./load.js');

const { main } = load();
tuneForShortRuns();
main(process.argv.slice(2));
