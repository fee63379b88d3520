// The S-Flux spelling: actions and events in constants of their own, and class stores.
import { BaseStore, Dispatcher, Subscriber, createRegisterStore, registerStore, withEvents } from "lumenflux";
import type { TAction, TActionHandler, TActionReturn, TAwaitFor, TBaseStore, TStoreDefinition } from "lumenflux";
import { expectType } from "./expect.js";

interface State {
  count: number;
  label: string;
}

const events = withEvents({ Changed: "" });
const rename: TActionHandler<{ label: string }> = async () => null;
const actions = {
  async increase(this: TBaseStore<State>) {
    this.nextState({ count: this.getState().count + 1 });
    return events.Changed;
  },
  async add(this: TBaseStore<State>, payload: { amount: number }, For: TAwaitFor): TActionReturn {
    await For("other");
    this.sendAction("added", payload);
  },
  rename,
};
const mappedActions = { plus: "add" };
const counter = registerStore({
  actions,
  mappedActions,
  events,
  async init(): Promise<State> {
    return { count: 0, label: "" };
  },
});
expectType(counter.getState()).is<State>();
expectType(counter.actions).is<{
  increase: () => void;
  add: (payload: { amount: number }) => void;
  rename: (payload: { label: string }) => void;
}>();
counter.subscribeTo.Changed((state) => expectType(state).is<State>());

const definition: TStoreDefinition<() => State, typeof actions, typeof events> = {
  init: () => ({ count: 0, label: "" }),
  actions,
  events,
};
const [dispatcher, registerIsolated] = createRegisterStore();
expectType(dispatcher).is<Dispatcher>();
expectType(registerIsolated(definition).actions).is<typeof counter.actions>();

class Counter extends BaseStore<State> {
  override mappedActions = { plus: "add" };
  protected override initState() {
    this.state = { count: 0, label: "" };
  }
  async add(action: TAction<{ amount: number }>): TActionReturn {
    this.nextState({ count: this.state.count + action.amount }, true);
  }
}
dispatcher.registerStore(new Counter(), "counter");
dispatcher.dispatch({ type: "add", amount: 1 });
expectType(dispatcher.getStoreStateByToken<State>("counter")).is<State>();
new Subscriber(dispatcher).subscribe(
  "counter",
  "Changed",
  (state: State) => state.count,
  (count) => expectType(count).is<number>(),
);
