const source = `
  import { LitElement, html } from "lit";
  import { state } from "lit/decorators.js";
  import { registerStore } from "lumenflux";
  import { bind } from "lumenflux/lit";

  export const profile = registerStore({
    localActions: true,
    init: () => ({ name: "" }),
    actions: {
      rename(name: string) {
        this.nextState({ name });
      },
    },
  });

  export class NameField extends LitElement {
    @state() accessor ending = "";

    override render() {
      return html\`<input \${bind(profile, ({ name }) => name + this.ending, profile.actions.rename)} />\`;
    }
  }`;

/**
 * An element with a decorator and a bound field, and code that uses it. `showName()` gives "Ada,Adam": the field's text
 * after a change of the store, and after a change of the decorated property.
 */
export const nameField = {
  files: { "name-field.ts": source },
  showName: `
    import { NameField, profile } from "./name-field.js";
    customElements.define("name-field", NameField);
    async function showName() {
      const field = document.body.appendChild(new NameField());
      await profile.dispatch("rename", "Ada");
      await field.updateComplete;
      const shown = field.shadowRoot.querySelector("input").value;
      field.ending = "m";
      await field.updateComplete;
      return [shown, field.shadowRoot.querySelector("input").value].join();
    }`,
};
