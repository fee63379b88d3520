// The same cases in Chromium and Firefox. Both drivers have `goto`, `evaluate`, `click` and a keyboard.
import assert from "node:assert/strict";
import { createServer } from "node:http";
import { after, before, describe, test } from "node:test";
import { findFirefox, launchChromium, launchFirefox } from "../../tools/browsers.js";
import { serveFolder } from "../../tools/static-server.js";
import { FRAME, TIMEOUT, eventually, linkTo, siteFolder } from "./setup.js";

const browsers = {
  Chromium: { launch: launchChromium, size: (page, size) => page.setViewportSize(size) },
  Firefox: {
    launch: launchFirefox,
    size: (page, size) => page.setViewport(size),
    skip: !findFirefox() && "Firefox is not installed",
  },
};

const endless = {
  while: "\nwhile (true) {}",
  for: "\nfor (;;);",
  do: "\ndo {} while (true);",
  "an async loop": "\nwhile (true) await 0;",
  "a loop that catches": "while (true) try {\nwhile (true) {} } catch {}",
  "a loop in a handler": `import { registerStore } from "lumenflux"; registerStore({ init: () => 0, actions: { spin() {
    for (;;) {} } } }).actions.spin();`,
  "a loop in a timer": "setInterval(() => {\nwhile (true) {} });",
  "a loop that logs": '\nwhile (true) console.log("again");',
  "a loop that dispatches": `import { dispatcher } from "lumenflux";\nwhile (true) dispatcher.dispatch({ type: "again" });`,
  "a loop that adds nodes": '\nwhile (true) document.body.append(document.createElement("button"), "again");',
  "a promise chain": "\nconst again = (): unknown => Promise.resolve().then(again);\nagain();",
  "recursion that catches": "\nfunction dive() { try { dive(); } catch { dive(); } }\ndive();",
  "an element that always updates": `import { LitElement } from "lit"; customElements.define("a-b", class extends LitElement {
    updated() { this.requestUpdate(); } });`,
};

for (const [name, { launch, size, skip }] of Object.entries(browsers)) {
  describe(name, { skip }, () => {
    let site, browser, page, otherHost;
    const otherRequests = [];

    before(async () => {
      otherHost = createServer((request, response) => response.end(String(otherRequests.push(request.url))));
      await new Promise((resolve) => otherHost.listen(0, "127.0.0.1", resolve));
      [site, browser] = await Promise.all([serveFolder(siteFolder), launch()]);
      page = await browser.newPage();
      page.setDefaultTimeout(TIMEOUT);
      await size(page, { width: 1440, height: 900 });
      await page.goto(`${site.url}playground/`);
      await sees("lp-types", /increase: \(\) => void/);
    });
    after(async () => {
      await Promise.all([browser.close(), site.close()]);
      otherHost.close();
    });

    const textOf = (selector) => page.evaluate((query) => document.querySelector(query)?.textContent ?? "", selector);
    async function sees(selector, pattern) {
      await eventually(async () => pattern.test(await textOf(selector)), true).catch(() => {});
      assert.match(await textOf(selector), pattern);
    }
    const follow = (files) => page.evaluate((hash) => (location.hash = hash), linkTo(files));
    async function type(text) {
      await page.click(".view-lines");
      const modifier = process.platform === "darwin" ? "Meta" : "Control";
      await page.keyboard.down(modifier);
      await page.keyboard.press("a");
      await page.keyboard.up(modifier);
      await page.keyboard.type(text);
    }

    for (const [index, [kind, source]] of Object.entries(endless).entries()) {
      test(`stops ${kind} in a link, and names the line`, async () => {
        await follow({ [`f${index}.ts`]: source });
        await sees("lp-preview", new RegExp(`Stopped .* at line 2 of f${index}\\.ts`));
      });
    }

    test("stops a loop that is typed, and again in the saved draft, and runs the next edit", async () => {
      await follow({ "typed.ts": "" });
      await sees("lp-files", /typed\.ts/);
      await type("let i = 0; while (i < 3) {}");
      await sees("lp-preview", /endless loop at line 1 of typed\.ts/);
      await page.reload();
      await sees("lp-preview", /endless loop at line 1 of typed\.ts/);
      await type("console.log(6 * 7);");
      await sees("lp-console", /42/);
    });

    test("lets a loop that gives way go on, and the files after it run", async () => {
      const source = `const start = performance.now();
        while (true) { await new Promise((done) => setTimeout(done, 5)); if (performance.now() - start > 3000) break; }
        console.log("still going");`;
      await follow({ "a.ts": source, "b.ts": 'console.log("next file");' });
      await sees("lp-console", /next file.*still going/s);
    });

    test("replays what a click has caused after an await, and not what an element sent in answer", async () => {
      const source = `import { LitElement, html } from "lit";
        import { registerStore } from "lumenflux";
        import { StoreController } from "lumenflux/lit";
        const notes = registerStore({ init: () => "", actions: { note(text: string) { this.nextState(this.getState() + text); } } });
        customElements.define("a-b", class extends LitElement {
          notes = new StoreController(this, notes);
          render() {
            const click = async () => { await new Promise((done) => setTimeout(done)); notes.actions.note("v"); };
            return html\`<button style="position: fixed; inset: 0" @click=\${click}></button>\`;
          }
          updated() {
            console.log("[" + this.notes.value + "]");
            if (this.notes.value.endsWith("v")) notes.actions.note("c");
          }
        });`;
      await follow({ "edited.ts": "", "a.ts": source });
      await sees("lp-console", /\[\]/);
      await page.click(FRAME);
      await sees("lp-console", /\[vc\]/);
      await type("0");
      await sees("lp-preview", /Replayed 1 action/);
      await sees("lp-console", /\[vc\][^[]*$/);
    });

    test("caps a flood of console calls and of actions", async () => {
      const source = `import { registerStore } from "lumenflux";
        const store = registerStore({ init: () => 0, actions: { set(value: number) { this.nextState(value); } } });
        for (let burst = 0; burst < 100; burst++) {
          for (let i = 0; i < 200; i++) { console.log(i); store.actions.set(i); }
          await new Promise((done) => setTimeout(done));
        }
        console.error("flood over");`;
      await follow({ "a.ts": source });
      await sees("lp-console", /flood over/);
      await sees("lp-console", /[\d,]+ more not shown/);
      assert.ok((await page.evaluate(() => document.querySelectorAll("lp-console .lp-entry").length)) <= 300);
    });

    test("keeps the code from the page, its storage, the network and unguarded scripts", async () => {
      const other = `http://127.0.0.1:${otherHost.address().port}`;
      const source = `const attempts = {
          dom: () => parent.document.title,
          storage: () => parent.localStorage.length,
          cookie: () => document.cookie,
          navigation: () => { top!.location.href = "${other}/top"; },
          popup: () => document.open("${other}/popup", "", "")!.closed,
          fetch: () => fetch("${other}/fetch", { mode: "no-cors" }),
          import: () => import("${other}/import.js" + ""),
          image: () => Object.assign(new Image(), { src: "${other}/image" }).decode(),
          eval: () => eval("1"),
          script() {
            document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = {}" }));
            return (window as any).ran.ok;
          },
        };
        const allowed = [];
        for (const [name, attempt] of Object.entries(attempts)) try { await attempt(); allowed.push(name); } catch {}
        parent.postMessage({ kind: "console", level: "log", text: "forged", stack: "" }, "*");
        Event.prototype.preventDefault = () => {};
        document.querySelector("form")!.requestSubmit();
        console.log("allowed:", allowed, "keys:", Object.keys(localStorage));`;
      await follow({
        "a.ts": source,
        "index.html": `<form action="${other}/form"></form><iframe src="${other}/frame"></iframe>`,
      });
      await sees("lp-console", /allowed: \[\] keys: \[\]/);
      assert.doesNotMatch(await textOf("lp-console"), /forged/);

      // Chromium puts an error page in the frame, which ends the run. Firefox leaves the document where it is.
      await follow({ "a.ts": `location.href = "${other}/self"; setTimeout(() => console.log("still here"), 2000);` });
      await sees("lp-preview", /tried to navigate away|still here/);
      assert.deepEqual(otherRequests, []);
      assert.ok(page.url().startsWith(site.url));
    });
  });
}
