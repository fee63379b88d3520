import type { Engine, Store } from "./model.js";

/** What was handed over for an id before it had a store: subscribers, and perhaps a restored state. */
export type Reservation = Pick<Store, "engine" | "listeners"> & Partial<Pick<Store, "init">>;

/** Returns a function that gives the reservation of an id. The next store with that id takes it over. */
export function createReservations(engine: Engine): (id: string) => Reservation {
  const reservations = new Map<string, Reservation>();
  engine.onAdd = (store) => {
    Object.assign(store, reservations.get(store.id));
    reservations.delete(store.id);
  };
  return (id) => {
    const reservation = reservations.get(id) ?? { engine, listeners: new Map() };
    reservations.set(id, reservation);
    return reservation;
  };
}
