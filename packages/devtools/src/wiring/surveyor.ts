import type { CycleRecord, Dispatcher } from "lumenflux";
import { VIEWER, type StoreWiring } from "../../../common/dist/keys.js";
import { Poller } from "../recording/poller.js";
import { toName } from "../trace/cycle.js";
import { Capturer } from "../values/capture.js";
import { note, type Value } from "../values/value.js";
import { membersOf, toAudiences } from "./audience.js";
import { Outline } from "./outline.js";
import { elementsNamed, wiringOf } from "./owners.js";
import type { Survey, SurveyedStore, Watch, Wiring } from "./survey.js";

const NO_STATE = /* @__PURE__ */ note("No state: init is pending or has failed");

const describeStore = (store: StoreWiring): SurveyedStore => ({
  id: toName(store.id),
  actions: store.handles.map(([type, handler = "dispatchHandler"]) => ({
    type: type === null ? undefined : toName(type),
    handler: toName(handler),
  })),
  events: Object.values(store.events ?? {}).map(toName),
  elements: toAudiences(membersOf(store)).map(({ name, events, count }) => ({ name, events, count })),
  callbacks: store.subscribers.filter(([, callback]) => !callback?.[VIEWER]).map(([event]) => toName(event)),
});

function describe(stores: StoreWiring[]): Wiring {
  const elements = toAudiences(stores.flatMap(membersOf)).map(({ name, count }) => ({ name, count }));
  return { elements, stores: stores.map(describeStore) };
}

/** While a map is open, tells it of each change to a dispatcher's wiring or states. Otherwise it does nothing. */
export class Surveyor {
  readonly #dispatcher: Dispatcher;
  readonly #tell: (survey: Survey) => void;
  readonly #poller = new Poller((isFirst) => this.#look(isFirst));
  readonly #outline = new Outline();
  readonly #capturer = new Capturer();
  #captures = new Map<string, { state: unknown; value: Value }>();
  #watch: Watch | undefined;
  #last: (Survey & { text: string }) | undefined;

  constructor(dispatcher: Dispatcher, tell: (survey: Survey) => void) {
    this.#dispatcher = dispatcher;
    this.#tell = tell;
  }

  setWatch(watch: Watch | undefined): void {
    this.#watch = watch;
    this.#last = undefined;
    if (watch) return this.#poller.start(true);
    this.#poller.stop();
    this.#outline.set([]);
    this.#captures.clear();
  }

  afterCycle({ stores }: CycleRecord): void {
    if (!this.#watch) return;
    // A handler may have changed its state in place.
    for (const { id } of stores) this.#captures.delete(id);
    this.#poller.hurry();
  }

  #look(isAsked: boolean): void {
    const stores = wiringOf(this.#dispatcher);
    if (!stores) return;
    const { outlined } = this.#watch!;
    const viewers = stores.flatMap(membersOf).map(({ viewer }) => viewer);
    this.#outline.set(outlined === undefined ? [] : elementsNamed(outlined, viewers), isAsked);
    this.#tellIfNew({ wiring: describe(stores), states: this.#captureStates(stores) });
  }

  #captureStates(stores: StoreWiring[]): Map<string, Value> {
    const present = new Map(Object.entries(this.#dispatcher.snapshot()));
    const captures = [...present].map(([id, state]) => {
      const known = this.#captures.get(id);
      const isKnown = known && Object.is(known.state, state);
      return [id, isKnown ? known : { state, value: this.#capturer.capture(state) }] as const;
    });
    this.#captures = new Map(captures);
    return new Map(stores.map(({ id }) => [toName(id), this.#captures.get(id)?.value ?? NO_STATE]));
  }

  #tellIfNew(survey: Survey): void {
    const last = this.#last;
    const text = JSON.stringify(survey.wiring);
    if (last?.text === text && [...survey.states].every(([id, state]) => last.states.get(id) === state)) return;
    this.#last = { ...survey, text };
    this.#tell(survey);
  }
}
