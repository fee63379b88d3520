// What the pages of several benchmarks share.

/** Resolves once the microtasks, in which every binding does its updating, have run out. */
export const rendered = () => scheduler.postTask(() => {}, { priority: "user-blocking" });

/** Redux has no binding for Lit. This is the least that one needs: it renders when the selected value has changed. */
export class ReduxController {
  #host;
  #store;
  #select;
  #shown;
  #stop;

  constructor(host, store, select) {
    [this.#host, this.#store, this.#select] = [host, store, select];
    host.addController(this);
  }

  get value() {
    return (this.#shown = this.#select(this.#store.getState()));
  }

  hostConnected() {
    this.#stop = this.#store.subscribe(() => {
      if (this.#select(this.#store.getState()) !== this.#shown) this.#host.requestUpdate();
    });
  }

  hostDisconnected() {
    this.#stop();
  }
}
