import { defineConfig } from "vitest/config";

const common = {
  env: { CRIS_OFFLINE: "1" },
  testTimeout: 60_000,
  hookTimeout: 120_000,
  expect: { poll: { interval: 10, timeout: 45_000 } },
};

// These files all load the whole product, so they share its modules. That makes `vi.mock` do nothing in them.
const WHOLE_PRODUCT = "test/{cli,features,http,pipeline,runtime/queue}/**/*.test.ts";

export default defineConfig({
  test: {
    globalSetup: "test/support/global-setup.ts",
    // Tests spend much of their time waiting for servers, so no core is set aside.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...common,
          name: "parts",
          include: ["test/**/*.test.ts"],
          exclude: [WHOLE_PRODUCT, "test/browser/**", "**/node_modules/**"],
        },
      },
      { test: { ...common, name: "product", include: [WHOLE_PRODUCT], isolate: false } },
    ],
  },
});
