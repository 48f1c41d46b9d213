import { defineConfig } from 'vitest/config';

const patience = { testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    projects: [
      // No test mocks a module, so files may share a process, and src is loaded and optimized once for them all.
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/toolchain/**'],
          isolate: false,
          ...patience,
        },
      },
      { test: { name: 'toolchain', include: ['test/toolchain/**/*.test.ts'], ...patience } },
    ],
  },
});
