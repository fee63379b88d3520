import { launchChromium } from "../../../tools/browsers.js";
import { describeTabs } from "./real-tabs.js";

describeTabs("Chromium", { launch: launchChromium, createProfile: (browser) => browser.newContext() });
