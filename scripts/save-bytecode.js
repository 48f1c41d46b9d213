// V8 compiles a function when it is first called, so audit the samples before saving what has been compiled.
import { writeFileSync } from 'node:fs';
import { BYTECODE, load } from '../bin/load.js';

const { main, script } = load();
for (const sample of ['samples/c', 'samples/cpp']) await main([sample, '--no-config', '--fail-on', 'never']);
writeFileSync(BYTECODE, script.createCachedData());
