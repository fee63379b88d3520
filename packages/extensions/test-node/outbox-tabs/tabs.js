// Opens page.js in the tabs of one profile, under Playwright or Puppeteer, and ends them in each way that a tab can end.
import { until } from "../../test/setup.js";
import { createAccount, originOf } from "./site.js";

/* global tab */

class Tab {
  constructor(name, page) {
    this.name = name;
    this.page = page;
  }

  loaded = () => until(() => this.page.evaluate(() => !!globalThis.tab).catch(() => false));
  /** As text, because Puppeteer loses an object that a result from Firefox holds twice. */
  read = async () => JSON.parse(await this.page.evaluate(() => JSON.stringify(tab.read())));
  call = (method, ...values) => this.page.evaluate(([method, values]) => tab[method](...values), [method, values]);

  /** Resolves with the first state that passes a test. */
  async when(test) {
    let state;
    await until(async () => test((state = await this.read()))).catch((cause) => {
      throw new Error(`Tab ${this.name} never had ${test}, but ${JSON.stringify(state)}`, { cause });
    });
    return state;
  }

  /** Resolves once the browser has written these votes. */
  async vote(...names) {
    await this.page.evaluate((names) => names.forEach((name) => tab.vote(name)), names);
    await this.when(({ saved }) => names.every((name) => saved.includes(name)));
  }

  /** Resolves once nothing is pending, and spares the test the waits after failed requests. */
  async drain() {
    await until(async () => (await this.call("retry"), !(await this.read()).pending.length));
    return this.read();
  }

  async reload() {
    await this.page.reload();
    await this.loaded();
  }

  close = () => this.page.close();

  /** Ends the tab's process, with no event in the page. This takes Chromium under Playwright. */
  async crash() {
    const session = await this.page.context().newCDPSession(this.page);
    const crashed = this.page.waitForEvent("crash");
    session.send("Page.crash").catch(() => {});
    await crashed;
    await this.close();
  }
}

/**
 * A new account, and a way to open its tabs, which are closed when the test ends.
 *
 * @param options - The `host` of the page, whether its outbox has `pull`, and the `storage` of its store.
 */
export function createUser(t, profile, { host, pull, storage = "localStorage" } = {}) {
  const account = createAccount();
  const pages = [];
  t.after(() => Promise.all(pages.filter((page) => !page.isClosed()).map((page) => page.close())));

  async function open() {
    const page = await profile.newPage();
    const opened = new Tab(String(pages.push(page)), page);
    const query = new URLSearchParams({ account: account.name, tab: opened.name, storage, ...(pull && { pull }) });
    await page.goto(`${originOf(host)}/?${query}`);
    await opened.loaded();
    return opened;
  }
  return { account, open };
}

/** The counts in which each of these votes has been applied once. */
export const once = (...names) => Object.fromEntries(names.map((name) => [name, 1]));
