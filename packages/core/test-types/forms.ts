// What a form's store is written with: `update`, `Collection.from` and a setter for any field.
import { produce } from "immer";
import { Collection, registerStore, withEvents, type TBaseStore } from "lumenflux";
import { expectType } from "./expect.js";

interface Values {
  title: string;
  cents: number;
}

const first: Values = { title: "", cents: 0 };

registerStore({
  init: () => ({ values: first, step: "details" as "details" | "review" }),
  actions: {
    edit(part: Partial<Values>) {
      this.update((state) => ({ ...state, values: { ...state.values, ...part } }));
      this.update((state) => ({ ...state, step: "review" }));
      this.update(
        produce((draft) => {
          expectType(draft.values.cents).is<number>();
          draft.values.cents++;
        }),
      );
      // @ts-expect-error A part is no state.
      this.update(() => ({ values: first }));
      // @ts-expect-error The function has to return the state.
      this.update((state) => void state.values.cents++);
      // @ts-expect-error It cannot be async.
      this.update(async (state) => state);
    },
  },
});

registerStore({
  init: async () => 0,
  actions: {
    add() {
      this.update((count) => count + 1);
    },
  },
});

export const cell = <T>(value: T) =>
  registerStore({
    init: () => value,
    actions: {
      change(getNext: (value: T) => T) {
        this.update(getNext);
        this.update((state) => state ?? value);
      },
    },
  });

// Users implement this interface, so it gains no member.
export const standIn: TBaseStore<number> = { id: "", events: {}, getState: () => 0, nextState() {}, sendAction() {} };

const cards = [{ id: "a", rank: 1 }];
expectType(Collection.from(cards, (card) => card.id)).is<Collection<string, { id: string; rank: number }>>();
expectType(Collection.from(new Set(cards), (card) => card.rank)).is<Collection<number, { id: string; rank: number }>>();
// @ts-expect-error An object is no id.
Collection.from(cards, (card) => card);

type Field = { [Name in keyof Values]: { name: Name; value: Values[Name] } }[keyof Values];

const form = registerStore({
  init: () => first,
  events: withEvents({ Edited: "" }),
  actions: {
    field<Name extends keyof Values>({ name, value }: { name: Name; value: Values[Name] }) {
      this.update((values) => ({ ...values, [name]: value }));
    },
    announced<Name extends keyof Values>(_field: { name: Name; value: Values[Name] }): "Edited" {
      return this.events.Edited;
    },
    async waiting<Name extends keyof Values>(_field: { name: Name; value: Values[Name] }) {},
    apart<Name extends keyof Values>(this: TBaseStore<Values>, _field: { name: Name; value: Values[Name] }) {},
    listed(_field: Field) {
      return this.events.Edited;
    },
  },
});

form.actions.field({ name: "cents", value: 1 });
// @ts-expect-error The field has another type.
form.actions.field({ name: "cents", value: "oops" });
// @ts-expect-error The form has no such field.
form.actions.field({ name: "euros", value: 1 });

export const setField = <Name extends keyof Values>(name: Name, value: Values[Name]) =>
  form.actions.field({ name, value });

// A helper never has its handler's result or `this`.
type Loose = (payload: { name: keyof Values; value: string | number }) => void;
expectType(form.actions.announced).is<Loose>();
expectType(form.actions.waiting).is<Loose>();
expectType(form.actions.apart).is<Loose>();

form.actions.listed({ name: "cents", value: 1 });
// @ts-expect-error A union of the fields is checked in any handler.
form.actions.listed({ name: "cents", value: "oops" });
// @ts-expect-error And in `dispatch`.
form.dispatch("listed", { name: "cents", value: "oops" });

export function createForm<Fields extends object>(fields: Fields) {
  const store = registerStore({
    init: () => fields,
    actions: {
      field<Name extends keyof Fields>({ name, value }: { name: Name; value: Fields[Name] }) {
        this.update((state) => ({ ...state, [name]: value }));
      },
    },
  });
  const set = <Name extends keyof Fields>(name: Name, value: Fields[Name]) => store.actions.field({ name, value });
  return { store, set };
}
createForm(first).store.actions.field({ name: "title", value: "Tea" });
// @ts-expect-error The check holds for a store from a generic factory too.
createForm(first).store.actions.field({ name: "title", value: 1 });
