// Runs in the benchmark's page: sends actions at a steady rate and notes when each frame comes.
import { createRegisterStore } from "lumenflux";
import { serveDevtools } from "lumenflux/devtools";

const workloads = {
  counter: { init: () => ({ count: 0 }), next: (_, sent) => ({ count: sent }) },
  "1,000 rows": {
    init: () => Array.from({ length: 1000 }, (_, id) => ({ id, label: `Row ${id}`, edits: 0 })),
    next: (rows, sent) => rows.with(sent % 1000, { ...rows[sent % 1000], edits: sent }),
  },
};

function addPanel(mode, dispatcher) {
  const panel = document.createElement("lumen-devtools");
  if (mode === "panel") panel.dispatcher = dispatcher;
  else {
    const { port1, port2 } = new MessageChannel();
    serveDevtools(dispatcher, port1);
    panel.port = port2;
  }
  return document.body.appendChild(panel);
}

export async function flood({ workload, mode, rate, milliseconds }) {
  const { init, next } = workloads[workload];
  const [dispatcher, registerStore] = createRegisterStore();
  const store = registerStore({
    id: "store",
    init,
    actions: {
      change(sent) {
        this.nextState(next(this.getState(), sent));
      },
    },
  });
  const output = document.body.appendChild(document.createElement("output"));
  const panel = mode === "no panel" ? undefined : addPanel(mode, dispatcher);
  const nextFrame = () => new Promise(requestAnimationFrame);
  async function shown(id) {
    const deadline = performance.now() + 30_000;
    while (panel && !panel.shadowRoot.querySelector(`#cycle-${id}`)) {
      if (performance.now() > deadline) throw new Error(`The panel never showed cycle ${id}`);
      await nextFrame();
    }
  }

  // The panel's first render is a one-off cost, and not the flood's.
  let sent = 1;
  store.actions.change(sent);
  await shown(sent);
  await nextFrame();

  const start = performance.now();
  const timer = setInterval(() => {
    const due = ((performance.now() - start) * rate) / 1000;
    while (sent < due) store.actions.change(++sent);
  }, 4);
  const frames = [];
  for (let last = start; last - start < milliseconds; last += frames.at(-1)) {
    await nextFrame();
    output.textContent = sent;
    frames.push(performance.now() - last);
  }
  clearInterval(timer);
  const end = performance.now();

  // A panel that had stopped following would look very responsive.
  await shown(sent);
  return { frames, sent, rate: (sent * 1000) / (end - start), catchUp: performance.now() - end };
}
