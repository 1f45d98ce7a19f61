import { defineConfig } from '@playwright/test';

export default defineConfig({
  fullyParallel: true,
  workers: 2,
  reporter: 'list',
  outputDir: '../target/playwright-test',
  use: {
    baseURL: process.env.SITE,
    launchOptions: { executablePath: process.env.BROWSER },
    reuseContext: process.env.CONTENDER === 'PLAYWRIGHT_TEST_REUSE',
    screenshot: 'only-on-failure',
    trace: 'on-first-retry',
  },
});
