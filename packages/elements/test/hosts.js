import { LitElement } from "lit";
import { ControllerHost } from "lumenflux/vanilla";
import { define } from "./setup.js";

/** Each kind of host, as a base class that shows `view()`, counts its renders and has a reactive `input`. */
export const hosts = {
  LitElement: class extends LitElement {
    static properties = { input: { attribute: false } };
    renders = 0;
    render() {
      this.renders++;
      return this.view();
    }
  },
  ControllerHost: class extends ControllerHost(HTMLElement) {
    #input;
    renders = 0;
    get input() {
      return this.#input;
    }
    set input(input) {
      this.#input = input;
      this.requestUpdate();
    }
    render() {
      this.renders++;
      this.textContent = this.view();
    }
  },
};

/** An element that shows, as JSON, the value of the controller that `makeController(host)` returns. */
export function createView(Base, makeController) {
  const View = define(
    class extends Base {
      controller = makeController(this);
      view() {
        return String(JSON.stringify(this.controller.value));
      }
    },
  );
  return new View();
}
