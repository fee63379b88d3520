// What the comparison says of elements. Its other claims are run in docs-site/test-node/comparison.
import { SignalWatcher, computed, signal } from "@lit-labs/signals";
import { Task } from "@lit/task";
import { expect } from "chai";
import { LitElement, html } from "lit";
import { effect } from "lumenflux/effects";
import { StoreController } from "lumenflux/lit";

// TanStack's packages expect a bundler to supply this.
globalThis.process = { env: {} };
const { QueryClient, createQueryController } = await import("@tanstack/lit-query");
const { TanStackStoreSelector, createStore } = await import("@tanstack/lit-store");

let tags = 0;

/** Puts an element on the page. `setUp` gets it, and returns what gives its text. */
function mount(setUp, Base = LitElement) {
  class View extends Base {
    renders = 0;
    text = setUp(this);
    render() {
      this.renders++;
      return html`${this.text()}`;
    }
  }
  customElements.define(`compared-${++tags}`, View);
  return document.body.appendChild(new View());
}

async function shows(text, ...elements) {
  while (elements.some(({ shadowRoot }) => shadowRoot.textContent !== text)) await new Promise(requestAnimationFrame);
}

describe("the comparison", () => {
  it("TanStack Query shares a request, retries it, caches the reply and refetches", async () => {
    let requests = 0;
    const client = new QueryClient({ defaultOptions: { queries: { retryDelay: 0, staleTime: Infinity } } });
    const queryFn = async () => (++requests === 1 ? Promise.reject(new Error("Offline")) : `reply ${requests}`);
    const view = (host) => {
      const query = createQueryController(host, { queryKey: ["tea"], queryFn }, client);
      return () => query().data;
    };
    await shows("reply 2", mount(view), mount(view));
    const late = mount(view);
    await shows("reply 2", late);
    expect(requests).to.equal(2);
    await client.invalidateQueries();
    await shows("reply 3", late);
  });

  it("TanStack Store has a Lit controller, and derived values that find their inputs", async () => {
    const count = createStore(1);
    const doubled = createStore(() => count.get() * 2);
    const element = mount((host) => {
      const selector = new TanStackStoreSelector(host, () => doubled);
      return () => selector.value;
    });
    await shows("2", element);
    count.setState(() => 2);
    await shows("4", element);
  });

  it("a task runs for each element, again for new arguments, and aborts the run before", async () => {
    const runs = [];
    const view = (host) => {
      const run = ([tea], { signal }) => new Promise((resolve) => runs.push({ tea, signal, resolve }));
      const task = new Task(host, run, () => [host.tea ?? "assam"]);
      return () => task.render({ pending: () => "pending", complete: (reply) => reply });
    };
    const [first, second] = [mount(view), mount(view)];
    await shows("pending", first, second);
    first.tea = "sencha";
    first.requestUpdate();
    await first.updateComplete;
    expect(runs.map(({ tea, signal }) => `${tea} ${signal.aborted}`)).to.eql([
      "assam true",
      "assam false",
      "sencha false",
    ]);
    runs[2].resolve("green");
    await shows("green", first);
  });

  it("many elements follow one effect", async () => {
    let requests = 0;
    const load = effect(async () => `reply ${++requests}`);
    const view = (host) => {
      const controller = new StoreController(host, load);
      return () => controller.value.value;
    };
    const elements = [mount(view), mount(view)];
    load();
    await shows("reply 1", ...elements);
  });

  it("a signal updates only its own readers, once for two writes", async () => {
    const [a, b, other] = [signal(0), signal(0), signal(0)];
    const sum = computed(() => a.get() + b.get());
    const elements = [sum, other].map((cell) => mount(() => () => cell.get(), SignalWatcher(LitElement)));
    await shows("0", ...elements);
    a.set(1);
    b.set(1);
    await shows("2", elements[0]);
    expect(elements.map(({ renders }) => renders)).to.eql([2, 1]);
  });
});
