import { LitElement } from "lit";
import { bind } from "lumenflux/lit";
import { deferred, define, mount, settle, setup } from "./setup.js";

/**
 * Shows `template(field, host)`, in which `field(name)` binds a control to that field of a store. `rules.accept` may
 * change a value before it is stored, or throw.
 */
export async function mountForm(first, template) {
  const context = setup();
  const rules = { accept: (value) => value };
  const sent = [];
  const store = context.registerStore({
    id: "form",
    init: () => first,
    actions: {
      edit({ name, value }) {
        sent.push(value);
        this.nextState({ [name]: rules.accept(value) }, true);
      },
      replace(part) {
        this.nextState(part, true);
      },
      wait: (gate) => gate.promise,
    },
  });
  const field = (name) =>
    bind(
      store,
      (state) => state[name],
      (value) => store.actions.edit({ name, value }),
    );
  const Form = define(
    class extends LitElement {
      render() {
        return template(field, this, store);
      }
    },
  );
  const host = await mount(new Form());
  const controls = () => [...host.shadowRoot.querySelectorAll("input, select, textarea, [name]")];

  return {
    ...context,
    store,
    host,
    sent,
    rules,
    controls,
    control: controls()[0],
    /** Keeps the queue busy until the result is called. */
    hold() {
      const gate = deferred();
      store.actions.wait(gate);
      return () => (gate.resolve(), settle());
    },
    refuse(test = () => true) {
      rules.accept = (value) => {
        if (test(value)) throw new Error("Refused");
        return value;
      };
    },
    replace: (part) => (store.actions.replace(part), settle()),
    rerender: () => (host.requestUpdate(), settle()),
  };
}

/** A field's text, with | at its caret. */
export const withCaret = ({ value, selectionStart }) =>
  `${value.slice(0, selectionStart)}|${value.slice(selectionStart)}`;

export function focusAt(field, index) {
  field.focus();
  field.setSelectionRange(index, index);
}
