import assert from "node:assert/strict";

/** Runs in the page. */
const readColumns = () =>
  [...document.querySelectorAll(".column")].map((column) =>
    [...column.querySelectorAll("li")].map((item) => `${item.dataset.id} ${item.querySelector(".title").textContent}`),
  );

/** What a user does in one tab, and what they see there. */
export class Tab {
  constructor(page, network, server) {
    Object.assign(this, { page, network, server });
  }

  button = (name) => this.page.getByRole("button", { name, exact: true });
  card = (id) => this.page.locator(`#card-${id}`);
  columns = () => this.page.evaluate(readColumns);
  title = (id) => this.card(id).locator(".title").textContent();
  can = async (name) => (await this.button(name).getAttribute("aria-disabled")) === "false";
  focused = () => this.page.evaluate(() => document.activeElement.id);

  get details() {
    return this.page.getByRole("complementary", { name: "Card details" });
  }

  get search() {
    return this.page.getByRole("searchbox", { name: "Search cards" });
  }

  showsTitle = (id, title) => this.card(id).getByText(title, { exact: true }).waitFor({ state: "attached" });
  showsStatus = (text) => this.page.locator(".status", { hasText: text }).waitFor();
  showsNotice = (text) => this.page.locator(".notice", { hasText: text }).waitFor();
  showsCount = (count) => this.page.locator(".count", { hasText: new RegExp(`^${count} cards?$`) }).waitFor();

  async signIn(member) {
    await this.button(`Sign in as ${member}`).click();
    await this.page.locator(".columns").waitFor({ state: "attached" });
  }

  async press(id, ...keys) {
    await this.card(id).focus();
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async rename(id, title) {
    await this.press(id, "Enter");
    await this.details.getByLabel("Title").fill(title);
    await this.page.keyboard.press("Enter");
    await this.page.keyboard.press("Escape");
  }

  /** Sets the "Slow" or the "Refuse" switch, and waits until the server has it. */
  async setSwitch(name, on) {
    const answered = this.page.waitForResponse(/\/api\/faults/);
    await this.page.getByRole("switch", { name }).setChecked(on);
    await answered;
  }

  /** Resolves with a function that gives each title that the card has shown since. */
  async recordTitles(id) {
    const titles = await this.card(id)
      .locator(".title")
      .evaluateHandle((title) => {
        const seen = [];
        const note = () => seen.push(title.textContent);
        new MutationObserver(note).observe(title, { subtree: true, characterData: true });
        return seen;
      });
    return () => titles.jsonValue();
  }

  /** Waits until the tab shows these columns, and fails with the difference if it never does. */
  async shows(columns) {
    const equal = `JSON.stringify((${readColumns})()) === ${JSON.stringify(JSON.stringify(columns))}`;
    await this.page.waitForFunction(equal).catch(async (error) => {
      assert.deepEqual(await this.columns(), columns);
      throw error;
    });
  }
}

/** Waits for every save to end, and then for each tab to show what the server has. */
export async function converge(...tabs) {
  for (const tab of tabs) await tab.showsStatus("Up to date");
  for (const tab of tabs) await tab.shows(tab.server.columns());
}
