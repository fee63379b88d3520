// The controls of a real design system: Material Web's, which are form-associated Lit elements.
import "@material/web/checkbox/checkbox.js";
import "@material/web/radio/radio.js";
import "@material/web/select/outlined-select.js";
import "@material/web/select/select-option.js";
import "@material/web/slider/slider.js";
import "@material/web/switch/switch.js";
import "@material/web/textfield/outlined-text-field.js";
import { expect } from "chai";
import { html } from "lit";
import { focusAt, mountForm, withCaret } from "./form.js";
import { click, inputMethod, press, type } from "./real-input.js";
import { settle } from "./setup.js";

const innerOf = (control) => control.shadowRoot.querySelector("input");

describe("bind, on Material Web's controls", () => {
  const textField = (field) => html`<md-outlined-text-field name="text" ${field("text")}></md-outlined-text-field>`;

  it("keeps a text field's keys and caret while the queue is busy, and takes back a refused key", async () => {
    const { control, store, refuse, hold } = await mountForm({ text: "ab" }, textField);
    const inner = innerOf(control);
    refuse((text) => text.includes("!"));
    focusAt(inner, 1);
    await type("!1");
    expect(withCaret(inner)).to.equal("a1|b");
    const release = hold();
    await type("23!");
    expect(withCaret(inner)).to.equal("a123!|b");
    await release();
    expect([withCaret(inner), store.getSnapshot().text]).to.eql(["a123|b", "a123b"]);
  });

  it("leaves a text field's composition alone", async () => {
    const { control, store, rules } = await mountForm({ text: "AB" }, textField);
    rules.accept = (text) => text.toUpperCase();
    focusAt(innerOf(control), 1);
    const { compose, commit } = inputMethod(innerOf(control));
    await compose("n");
    await settle();
    await compose("ni");
    await settle();
    expect(withCaret(innerOf(control))).to.equal("Ani|B");
    await commit("に");
    await settle();
    expect([withCaret(innerOf(control)), store.getSnapshot().text]).to.eql(["Aに|B", "AにB"]);
  });

  it("sends numbers from a number field and a slider", async () => {
    const { controls, sent } = await mountForm(
      { cups: null, level: 4 },
      (field) => html`
        <md-outlined-text-field type="number" name="cups" ${field("cups")}></md-outlined-text-field>
        <md-slider name="level" ${field("level")}></md-slider>
      `,
    );
    controls()[0].focus();
    await type("12");
    controls()[1].focus();
    await press("ArrowRight");
    expect(sent).to.eql([1, 12, 5]);
  });

  const flags = {
    checked: (field) => html`<md-checkbox name="flag" ${field("flag")}></md-checkbox>`,
    selected: (field) => html`<md-switch name="flag" ${field("flag")}></md-switch>`,
  };
  for (const [flag, template] of Object.entries(flags)) {
    it(`ties a boolean to "${flag}", and goes back when the action fails`, async () => {
      const { control, sent, refuse } = await mountForm({ flag: true }, template);
      expect(control[flag]).to.equal(true);
      await click(control);
      refuse();
      await click(control);
      await settle();
      expect([sent, control[flag]]).to.eql([[false, true], false]);
    });
  }

  it("ties a group of radio buttons to one value, and goes back when the action fails", async () => {
    const { controls, sent, refuse } = await mountForm({ size: "s" }, (field) =>
      ["s", "m", "l"].map((size) => html`<md-radio name="size" value=${size} ${field("size")}></md-radio>`),
    );
    controls()[0].focus();
    await press("ArrowDown");
    refuse();
    await click(controls()[2]);
    await settle();
    expect([sent, controls().map(({ checked }) => checked)]).to.eql([
      ["m", "l"],
      [false, true, false],
    ]);
  });

  it("ties a select to its value, which its form then holds", async () => {
    const optionOf = (tea) => html`<md-select-option value=${tea}><div slot="headline">${tea}</div></md-select-option>`;
    const { host, control, sent, refuse } = await mountForm(
      { tea: "black" },
      (field) =>
        html`<form>
          <md-outlined-select name="tea" ${field("tea")}
            >${["assam", "black", "green"].map(optionOf)}</md-outlined-select
          >
        </form>`,
    );
    const submitted = () => new FormData(host.shadowRoot.querySelector("form")).get("tea");
    expect(submitted()).to.equal("black");
    refuse();
    control.focus();
    await type("g");
    await settle();
    expect([sent, submitted()]).to.eql([["green"], "black"]);
  });
});
