// @web/test-runner's settings for the core's suites on the production build. That build has no checks, so actions take
// ways through the engine that they never take in development.
import config from "../web-test-runner.config.mjs";

const refuseDevelopment = {
  name: "refuse-development",
  serve({ path }) {
    if (path.endsWith("/dist/development.js")) throw new Error(`A test of the production build has loaded ${path}.`);
  },
};

export default {
  ...config,
  // Only the development build gives warnings.
  files: config.files.filter((path) => /^packages\/core\/test\/(?!warnings\/)/.test(path)),
  nodeResolve: { exportConditions: ["production"] },
  plugins: [refuseDevelopment, ...config.plugins],
};
