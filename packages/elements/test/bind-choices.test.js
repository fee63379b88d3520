// Checkboxes, radio buttons, selects and files, with real clicks and key presses.
import { expect } from "chai";
import { html } from "lit";
import { watch } from "lumenflux/lit";
import { mountForm } from "./form.js";
import { click, press } from "./real-input.js";
import { settle } from "./setup.js";

const checkedOf = (controls) => controls().map(({ checked }) => checked);

describe("bind, on a checkbox", () => {
  const template = (field) => html`<input type="checkbox" ${field("done")} />`;

  it("sends each change once, by mouse or by key", async () => {
    const { control, sent, replace } = await mountForm({ done: true }, template);
    await click(control);
    control.focus();
    await press(" ");
    expect(sent).to.eql([false, true]);
    await replace({ done: undefined });
    expect(control.checked).to.equal(false);
  });

  it("goes back when its action fails, on an idle queue and on a busy one", async () => {
    const { control, errors, refuse, hold, rerender } = await mountForm({ done: false }, template);
    refuse();
    await click(control);
    expect([control.checked, errors.length]).to.eql([false, 1]);
    const release = hold();
    await click(control);
    await rerender();
    expect(control.checked).to.equal(true);
    await release();
    expect([control.checked, errors.length]).to.eql([false, 2]);
  });

  it("keeps a click although the host renders before the change is told", async () => {
    const { control, sent } = await mountForm(
      { done: false },
      (field, host) => html`<input type="checkbox" @click=${() => host.requestUpdate()} ${field("done")} />`,
    );
    await click(control);
    expect([control.checked, sent]).to.eql([true, [true]]);
  });
});

describe("bind, on radio buttons", () => {
  const template = (field, { sizes = [1, 2, 3] }) =>
    sizes.map((size) => html`<input type="radio" ${field("size")} name="size" value=${size} />`);

  it("checks the store's value, and sends values of its type", async () => {
    const { controls, sent, replace } = await mountForm({ size: 2 }, template);
    expect(checkedOf(controls)).to.eql([false, true, false]);
    await click(controls()[0]);
    controls()[0].focus();
    await press("ArrowDown");
    await click(controls()[0]);
    expect(sent).to.eql([1, 2, 1]);
    await replace({ size: null });
    expect(checkedOf(controls)).to.eql([false, false, false]);
  });

  it("keeps the user's choice while the queue is busy, and goes back to the store's when that fails", async () => {
    const { controls, store, refuse, hold } = await mountForm({ size: 1 }, template);
    refuse();
    const releaseFirst = hold();
    store.actions.replace({ size: 2 });
    const releaseSecond = hold();
    await click(controls()[2]);
    await releaseFirst();
    expect(checkedOf(controls)).to.eql([false, false, true]);
    await releaseSecond();
    expect(checkedOf(controls)).to.eql([false, true, false]);
    await click(controls()[0]);
    expect(checkedOf(controls)).to.eql([false, true, false]);
  });

  it("sends the way back to the store's value while the queue is busy", async () => {
    const { controls, sent, hold } = await mountForm({ size: 1 }, template);
    const release = hold();
    await click(controls()[1]);
    await click(controls()[0]);
    await release();
    expect([sent, checkedOf(controls)]).to.eql([
      [2, 1],
      [true, false, false],
    ]);
  });

  it("follows a button whose value a render changes", async () => {
    const { host, controls, rerender } = await mountForm({ size: 1 }, template);
    host.sizes = [3, 2, 1];
    await rerender();
    expect(checkedOf(controls)).to.eql([false, false, true]);
  });
});

describe("bind, on a select", () => {
  const optionsOf = (values) => [...values].map((value) => html`<option value=${value}>${value}</option>`);

  it("selects among options that are rendered after it, by the time that the host has updated", async () => {
    const { host, control, store } = await mountForm(
      { tea: "b" },
      (field, { teas = "abc" }) =>
        html`<select ${field("tea")}>
          ${optionsOf(teas)}
        </select>`,
    );
    expect(control.value).to.equal("b");
    host.teas = "cab";
    host.requestUpdate();
    await host.updateComplete;
    expect([control.value, store.getSnapshot().tea]).to.eql(["b", "b"]);
  });

  it("selects an option that comes later, without a render of the host", async () => {
    const { control, replace } = await mountForm(
      { tea: "b", teas: "" },
      (field, _host, store) =>
        html`<select ${field("tea")}>
          ${watch(store, ({ teas }) => optionsOf(teas))}
        </select>`,
    );
    await replace({ teas: "abc" });
    expect(control.value).to.equal("b");
  });

  it("sends values of the store's type, and goes back when its action fails", async () => {
    const { control, sent, refuse, replace } = await mountForm(
      { choice: 1 },
      (field) =>
        html`<select size="4" ${field("choice")}>
          ${optionsOf([1, 2, true, false])}
        </select>`,
    );
    control.focus();
    await press("ArrowDown");
    await replace({ choice: true });
    refuse();
    await press("ArrowDown");
    await settle();
    expect([sent, control.value]).to.eql([[2, false], "true"]);
  });

  it("holds a list if it is multiple", async () => {
    const { control, sent } = await mountForm(
      { teas: ["c", "a"] },
      (field) =>
        html`<select multiple ${field("teas")}>
          ${optionsOf("abc")}
        </select>`,
    );
    expect([...control.selectedOptions].map(({ value }) => value)).to.eql(["a", "c"]);
    control.options[1].selected = true;
    control.dispatchEvent(new Event("change"));
    expect(sent).to.eql([["a", "b", "c"]]);
  });
});

describe("bind, on a file input", () => {
  it("shows the store's files, sends the chosen ones, and goes back when its action fails", async () => {
    const [saved, chosen, refused] = ["saved", "chosen", "refused"].map((name) => new File([name], name));
    const { control, store, sent, refuse, replace } = await mountForm(
      { files: [saved] },
      (field) => html`<input type="file" ${field("files")} />`,
    );
    async function choose(file) {
      const transfer = new DataTransfer();
      transfer.items.add(file);
      control.files = transfer.files;
      for (const type of ["input", "change"]) control.dispatchEvent(new Event(type));
      await settle();
    }
    const shown = () => [...control.files].map(({ name }) => name);
    expect(shown()).to.eql(["saved"]);
    await choose(chosen);
    expect([sent.length, store.getSnapshot().files[0].name]).to.eql([1, "chosen"]);
    refuse();
    await choose(refused);
    expect(shown()).to.eql(["chosen"]);
    await replace({ files: [] });
    expect(shown()).to.eql([]);
  });
});
