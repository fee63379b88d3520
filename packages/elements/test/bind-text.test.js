// Text and number fields, with real key presses.
import { expect } from "chai";
import { html } from "lit";
import { derive } from "lumenflux";
import { effect } from "lumenflux/effects";
import { bind } from "lumenflux/lit";
import { Rejection, createOutbox } from "lumenflux/outbox";
import { focusAt, mountForm, withCaret } from "./form.js";
import { inputMethod, press, type } from "./real-input.js";
import { deferred, settle, setup, uncaughtDuring } from "./setup.js";

const templates = {
  input: (field) => html`<input ${field("text")} />`,
  textarea: (field) => html`<textarea ${field("text")}></textarea>`,
};

for (const [tag, template] of Object.entries(templates)) {
  describe(`bind, on a text ${tag}`, () => {
    it("shows the store's text, and sends each edit once", async () => {
      const { control, sent, replace } = await mountForm({ text: "te" }, template);
      focusAt(control, 2);
      await type("as");
      await press("Backspace");
      control.blur();
      expect(sent).to.eql(["tea", "teas", "tea"]);
      await replace({ text: undefined });
      expect(control.value).to.equal("");
    });

    it("keeps every key and the caret while the queue is busy, through renders and other changes", async () => {
      const { control, store, hold, rerender } = await mountForm({ text: "ab" }, template);
      focusAt(control, 1);
      const releaseFirst = hold();
      store.actions.replace({ text: "elsewhere" });
      await type("1");
      const releaseSecond = hold();
      await type("23");
      await rerender();
      expect([withCaret(control), store.getSnapshot().text]).to.eql(["a123|b", "ab"]);
      await releaseFirst();
      await type("4");
      expect([withCaret(control), store.getSnapshot().text]).to.eql(["a1234|b", "a1b"]);
      await releaseSecond();
      expect([withCaret(control), store.getSnapshot().text]).to.eql(["a1234|b", "a1234b"]);
    });

    it("takes back a refused key, with the caret where it was, on an idle queue and on a busy one", async () => {
      const { control, errors, refuse, hold } = await mountForm({ text: "ab" }, template);
      refuse((text) => text.includes("!"));
      focusAt(control, 1);
      await type("!1");
      expect(withCaret(control)).to.equal("a1|b");
      const release = hold();
      await type("2!");
      expect(withCaret(control)).to.equal("a12!|b");
      await release();
      expect([withCaret(control), errors.length]).to.eql(["a12|b", 2]);
    });

    it("keeps the caret when the store changes the text", async () => {
      const { control, rules, replace } = await mountForm({ text: "ad" }, template);
      rules.accept = (text) => text.toUpperCase();
      focusAt(control, 1);
      await type("bc");
      expect(withCaret(control)).to.equal("ABC|D");
      await replace({ text: "..ABCD" });
      expect(withCaret(control)).to.equal("..ABC|D");
      await replace({ text: "..ABCD.." });
      expect(withCaret(control)).to.equal("..ABC|D..");
    });

    it("leaves a composition alone until it ends", async () => {
      const { control, store, rules, hold, rerender } = await mountForm({ text: "AB" }, template);
      rules.accept = (text) => text.toUpperCase();
      focusAt(control, 1);
      const { compose, commit } = inputMethod(control);
      await compose("n");
      await rerender();
      expect([withCaret(control), store.getSnapshot().text]).to.eql(["An|B", "ANB"]);
      const release = hold();
      await compose("ni");
      await release();
      expect(withCaret(control)).to.equal("Ani|B");
      await commit("にx");
      await settle();
      expect([withCaret(control), store.getSnapshot().text]).to.eql(["AにX|B", "AにXB"]);
    });
  });
}

describe("bind, on a number field", () => {
  const template = (field) => html`<input type="number" step="any" ${field("amount")} />`;

  it("sends numbers, and leaves the text as it is typed", async () => {
    const { control, store, rules } = await mountForm({ amount: NaN }, template);
    rules.accept = (amount) => Math.round(amount * 100) / 100 + 0;
    control.focus();
    await type("-0.50");
    expect([control.value, store.getSnapshot().amount]).to.eql(["-0.50", -0.5]);
  });

  it("sends NaN when it is emptied, and is empty for null", async () => {
    const { control, sent, replace } = await mountForm({ amount: null }, template);
    control.focus();
    await type("7");
    await press("Backspace");
    expect(sent).to.eql([7, NaN]);
    await replace({ amount: 0 });
    expect(control.value).to.equal("0");
    await replace({ amount: null });
    expect(control.value).to.equal("");
  });

  it("sends text where the store holds text", async () => {
    const { control, store } = await mountForm({ amount: "" }, template);
    control.focus();
    await type("2.50");
    expect(store.getSnapshot().amount).to.equal("2.50");
  });
});

describe("bind's send", () => {
  /** A field whose source and send are made by `connect` from the form's store. */
  async function mountField(connect) {
    let connected;
    const form = await mountForm({ text: "" }, (_field, _host, store) => {
      connected ??= connect(store, (value) => store.actions.edit({ name: "text", value }));
      return html`<input ${bind(connected.source ?? store, ({ text }) => text, connected.send)} />`;
    });
    form.control.focus();
    return { ...form, ...connected };
  }

  it("may be a mutation: the field follows the view while the request is under way, and after a rejection", async () => {
    const reply = deferred();
    const { control, outbox, send, hold } = await mountField((store, apply) => {
      const outbox = createOutbox([store]);
      return {
        outbox,
        source: outbox.view(store),
        send: outbox.mutation("edit", { apply, send: () => reply.promise }),
      };
    });
    const release = hold();
    await type("ab");
    expect(control.value).to.equal("ab");
    await release();
    const last = send("other").catch(() => {});
    await settle();
    expect(control.value).to.equal("other");
    reply.reject(new Rejection("No"));
    await last;
    await settle();
    expect(control.value).to.equal("");
    outbox.off();
  });

  it("may reach the store through a derived value and through further actions", async () => {
    const gate = deferred();
    const { control, store } = await mountField((store, edit) => {
      const relay = setup({
        actions: {
          first(text) {
            this.sendAction(relay.actions.second, text);
          },
          second: (text) => gate.promise.then(() => edit(text)),
        },
      }).cart;
      return { source: derive([store], (state) => ({ ...state })), send: relay.actions.first };
    });
    await type("ab");
    expect(control.value).to.equal("ab");
    gate.resolve();
    await settle();
    expect([control.value, store.getSnapshot().text]).to.eql(["ab", "ab"]);
  });

  it("may be an effect that sends its action later, and aborts its earlier calls", async () => {
    const gate = deferred();
    const { control, sent } = await mountField((_store, edit) => ({
      send: effect(async (text, { signal }) => {
        await gate.promise;
        if (!signal.aborted) edit(text.toUpperCase());
      }),
    }));
    const uncaught = await uncaughtDuring(async () => {
      await type("ab");
      expect(control.value).to.equal("ab");
      gate.resolve();
    });
    expect([control.value, sent.at(-1), uncaught]).to.eql(["AB", "AB", []]);
  });

  it("puts the field back, and lets the error out, if it throws", async () => {
    const { control } = await mountField(() => ({ send: () => JSON.parse("{") }));
    const uncaught = await uncaughtDuring(() => type("a"));
    expect([control.value, uncaught.length]).to.eql(["", 1]);
  });
});
