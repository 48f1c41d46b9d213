// V8 compiles a function when it is first called, so run some audits before saving what has been compiled.
import { load } from '../bin/load.js';

const AUDITS = [
  // Most libraries have no debug information, and every run pays to load the bytecode that is saved.
  'samples/c --no-debug-info',
  'samples/cpp',
  'scripts/warm-up samples/cpp/libledger.so -Iscripts/warm-up --dep samples/c/libstash.a --dep=-labsent',
];

const { main, saveBytecode } = load();
for (const audit of AUDITS) await main([...audit.split(' '), '--no-config', '--fail-on', 'never']);
saveBytecode();
