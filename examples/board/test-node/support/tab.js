import assert from "node:assert/strict";

export const PAGE_SIZE = 50;

/** Runs in the page. */
const readColumns = () =>
  [...document.querySelectorAll(".column")].map((column) =>
    [...column.querySelectorAll("li")].map((item) => {
      const [key, title, votes] = [".key", ".title", ".votes b"].map((part) => item.querySelector(part)?.textContent);
      return `${key} ${title}${votes ? ` +${votes}` : ""}`;
    }),
  );

/** Runs in the page. A read waits for the earlier writes, of which a reload would abort those that have not begun. */
async function untilEditsAreSaved() {
  const name = "lumenflux-outbox";
  if (!(await indexedDB.databases()).some((database) => database.name === name)) return;
  const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await resultOf(indexedDB.open(name));
  await resultOf(database.transaction("state").objectStore("state").count());
  database.close();
}

/** What a user does in one tab, and what they see there. */
export class Tab {
  constructor(page, network, server) {
    Object.assign(this, { page, network, server });
  }

  button = (name) => this.page.getByRole("button", { name, exact: true });
  card = (id) => this.page.locator(`#card-${id}`);
  columns = () => this.page.evaluate(readColumns);
  title = (id) => this.card(id).locator(".title").textContent();
  /** The top bar's "Undo" or "Redo" button, whichever step it names. */
  historyButton = (verb) => this.page.getByRole("banner").getByRole("button", { name: verb });
  can = async (verb) => (await this.historyButton(verb).getAttribute("aria-disabled")) === "false";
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
  showsCount = (count, caveat = "") =>
    this.page.locator(".count", { hasText: new RegExp(`^${count} cards?${caveat}$`) }).waitFor();
  notices = () => this.page.locator(".notice p").allTextContents();
  setOffline = (on) => this.page.getByRole("switch", { name: "Offline" }).setChecked(on);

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

  /** Resolves with the new card's id. */
  async create(title) {
    await this.page.getByRole("textbox", { name: "New card" }).fill(title);
    await this.page.keyboard.press("Enter");
    return this.page.locator(".column li", { hasText: title }).getAttribute("data-id");
  }

  async vote(id, clickCount = 1) {
    await this.press(id, "Enter");
    for (let click = 0; click < clickCount; click++) await this.button("Vote").press("Enter");
    await this.page.keyboard.press("Escape");
  }

  /** For a tab that is alone in its profile. It resolves once the new page has taken over the former page's edits. */
  async reload() {
    await this.page.evaluate(untilEditsAreSaved);
    const { held } = await this.page.evaluate(() => navigator.locks.query());
    await this.page.reload();
    await this.page.locator(".status").waitFor();
    await this.page.evaluate(
      (locks) => Promise.all(locks.map(({ name }) => navigator.locks.request(name, () => {}))),
      // The new page takes the lock on the tab's offline copy again, and keeps it.
      held.filter(({ name }) => !name.startsWith("board-copy")),
    );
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

/** Waits for every save to end, and then for each tab to show the server's first `PAGE_SIZE` cards of each column. */
export async function converge(...tabs) {
  for (const tab of tabs) await tab.showsStatus("Up to date");
  for (const tab of tabs) await tab.shows(tab.server.columns().map((cards) => cards.slice(0, PAGE_SIZE)));
}
