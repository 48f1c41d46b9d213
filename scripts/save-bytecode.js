// V8 compiles a function when it is first called, so audit a sample before saving what has been compiled.
import { writeFileSync } from 'node:fs';
import { BYTECODE, load } from '../bin/load.js';

const { main, script } = load();
await main(['samples/c/include', 'samples/c/libstash.a', '--no-config', '--fail-on', 'never']);
writeFileSync(BYTECODE, script.createCachedData());
