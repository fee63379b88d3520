// A plugin of @web/test-runner that lets a test press keys and click through the browser's driver, as a user does.
// packages/elements/test/real-input.js is the page's side.

/** WebDriver's codes for the keys that have no character. */
const KEY_CODES = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE007",
  End: "\uE010",
  Home: "\uE011",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
};

const byWebDriver = (launcher) => ({
  press(keys) {
    const values = keys.map((key) => KEY_CODES[key] ?? key);
    const actions = values.flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
    return launcher.perform([{ type: "key", id: "keyboard", actions }]);
  },
  click({ x, y }) {
    const presses = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
    return launcher.perform([{ type: "pointer", id: "mouse", actions: [{ type: "pointerMove", x, y }, ...presses] }]);
  },
});

function byPuppeteer(page) {
  async function sendToChromium(method, parameters) {
    const client = await page.createCDPSession();
    await client.send(method, parameters);
    await client.detach();
  }
  return {
    async press(keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    click: ({ x, y }) => page.mouse.click(x, y),
    // Only Chromium lets a driver act as an input method.
    compose: (text) =>
      sendToChromium("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length }),
    commit: (text) => sendToChromium("Input.insertText", { text }),
  };
}

export const realInput = {
  name: "real-input",
  async executeCommand({ command, payload, session: { browser, id } }) {
    if (command !== "real-input") return undefined;
    const driver = browser.type === "webdriver" ? byWebDriver(browser) : byPuppeteer(browser.getPage(id));
    await driver[payload.kind](payload.value);
    return true;
  },
};
