import { defineConfig } from 'vitest/config';

const patience = { testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/toolchain/**'], ...patience } },
      { test: { name: 'toolchain', include: ['test/toolchain/**/*.test.ts'], ...patience } },
    ],
  },
});
