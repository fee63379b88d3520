import { findFirefox, launchFirefox } from "../../../tools/browsers.js";
import { describeTabs } from "./real-tabs.js";

describeTabs("Firefox", {
  launch: launchFirefox,
  createProfile: (browser) => browser,
  skip: !findFirefox() && "Firefox is not installed",
});
