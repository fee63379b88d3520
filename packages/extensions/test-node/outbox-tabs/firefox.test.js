// Firefox's driver can neither crash a tab nor set the quota of an origin.
import { after, describe } from "node:test";
import { findFirefox, launchFirefox } from "../../../../tools/browsers.js";
import { itIsTakenOver, itOpensWhole, itSignsOut, itSurvives, itWorksWithoutLocks } from "./cases.js";
import { itSurvivesRandomEndings } from "./random.js";
import { INSECURE_HOST } from "./site.js";

const preferences = { "network.dns.localDomains": INSECURE_HOST, "network.proxy.type": 0 };
const browser = findFirefox() && (await launchFirefox(preferences));
after(() => browser?.close());

describe("an outbox in the tabs of Firefox", { skip: !browser && "Firefox is not installed" }, () => {
  for (const ending of ["reload", "close"]) for (const pull of [true, false]) itSurvives(browser, ending, pull);
  itIsTakenOver(browser, "close");
  itOpensWhole(browser, 10);
  itSignsOut(browser);
  itWorksWithoutLocks(browser);
  itSurvivesRandomEndings(browser, ["reload", "close"], 2);
});
