// The quick part. outbox-tabs/ has the other endings, the random ones, and Firefox.
import { after, describe } from "node:test";
import { launchChromium } from "../../../tools/browsers.js";
import { itIsTakenOver, itSignsOut, itSurvives } from "./outbox-tabs/cases.js";

const browser = await launchChromium();
after(() => browser.close());
const profile = await browser.newContext();

describe("an outbox in real tabs", () => {
  itSurvives(profile, "reload", true);
  itSurvives(profile, "close", false);
  itIsTakenOver(profile, "close");
  itSignsOut(profile);
});
