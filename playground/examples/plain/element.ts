import { ControllerHost, StoreController } from "lumenflux/vanilla";
import { thermostat } from "./store.js";

// No Lit here: ControllerHost lets any element take a StoreController.
class RoomThermostat extends ControllerHost(HTMLElement) {
  #thermostat = new StoreController(this, thermostat);
  #slider: HTMLInputElement;
  #output: HTMLOutputElement;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.innerHTML = `
      <input type="range" min="5" max="30" aria-label="Temperature">
      <output></output>
    `;
    this.#slider = root.querySelector("input")!;
    this.#output = root.querySelector("output")!;
    this.#slider.addEventListener("input", () => {
      thermostat.actions.set(this.#slider.valueAsNumber);
    });
  }

  render() {
    const { celsius } = this.#thermostat.value;
    this.#slider.valueAsNumber = celsius;
    this.#output.value = `${celsius} °C`;
  }
}

customElements.define("room-thermostat", RoomThermostat);
