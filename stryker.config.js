// `npm run mutate` puts small faults into the code, one at a time, and counts those that a test notices.
// `npm run mutate -- --mutate src/rules/not-pic.ts` tries one file.
export default {
  mutate: ['src/{rules,match}/**/*.ts', 'src/types/compare*.ts'],
  testRunner: 'vitest',
  testFiles: ['test/{rules,match,types,symbols,release}/**/!(*.fuzz).test.ts'],
  coverageAnalysis: 'perTest',
  // A fault in a module's constants cannot be tied to some tests, so each would cost a run of them all.
  ignoreStatic: true,
  // Vitest checks no types, and the comment that turns them off would shift the lines of fixtures.
  disableTypeChecks: false,
  reporters: ['clear-text', 'progress'],
  clearTextReporter: { reportTests: false, logTests: false },
  thresholds: { high: 95, low: 85, break: 85 },
  cleanTempDir: 'always',
};
