import { defineConfig } from "vitest/config";

const common = {
  env: { CRIS_OFFLINE: "1" },
  // Files share a process, so no spy may outlive its test.
  restoreMocks: true,
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { interval: 10, timeout: 45_000 } },
};

// Loading the product costs more than most files' tests do, so files share its modules. That makes `vi.mock` do nothing.
// A file that mocks a module, or changes the environment for long, is listed here and gets a process of its own.
const ISOLATED = ["test/sources/http/{offline,requests}.test.ts", "test/store/embedded*.test.ts"];

export default defineConfig({
  test: {
    globalSetup: "test/support/global-setup.ts",
    // Tests spend much of their time waiting for servers, so no core is set aside.
    maxWorkers: "100%",
    projects: [
      { test: { ...common, name: "isolated", include: ISOLATED } },
      {
        test: {
          ...common,
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: [...ISOLATED, "test/browser/**", "**/node_modules/**"],
          isolate: false,
        },
      },
    ],
  },
});
