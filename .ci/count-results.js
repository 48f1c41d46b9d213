// Totals vitest's JSON reports. A test that was skipped, and a file that could not run, count as failed.
import { existsSync, readFileSync } from 'node:fs';

let passed = 0;
let failed = 0;
for (const path of process.argv.slice(2)) {
  const files = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).testResults : [];
  if (files.length === 0) failed++;
  for (const { status, assertionResults } of files) {
    const unpassed = assertionResults.filter((test) => test.status !== 'passed').length;
    passed += assertionResults.length - unpassed;
    failed += unpassed || Number(status === 'failed');
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
