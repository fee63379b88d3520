// Runs the sample of the React guide as it is printed.
import { after } from "node:test";
import { launchChromium } from "../../../tools/browsers.js";
import { sampleOf } from "../../elements/test-node/guides.js";
import { testTextField } from "../../elements/test-node/text-field.js";

const browser = await launchChromium();
after(() => browser.close());

const field = `${await sampleOf("react", "name-field.tsx")}
  import { StrictMode } from "react";
  import { createRoot } from "react-dom/client";
  createRoot(document.querySelector("main")).render(<StrictMode><NameField /></StrictMode>);`;
testTextField(browser, field, { loader: "tsx", jsx: "automatic" });
