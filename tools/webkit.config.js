// @web/test-runner's settings for the `webkit` step: the core and element suites, and those that use IndexedDB most.
import config from "../web-test-runner.config.mjs";
import { webKitLauncher } from "./webkit-launcher.js";

export default {
  ...config,
  files: [
    "packages/{core,elements}/test/**/*.test.{js,ts}",
    "packages/extensions/test/{persist-records,outbox/saving}.test.js",
  ],
  browsers: [webKitLauncher()],
};
