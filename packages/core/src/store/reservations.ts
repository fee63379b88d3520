import { createListeners } from "../engine/listeners.js";
import type { Engine, Store } from "../engine/model.js";

/** What was handed over for an id before it had a store: subscribers, and perhaps its first state. */
interface Reservation extends Pick<Store, "listeners"> {
  first?: Pick<Store, "state" | "origin" | "server">;
}

export interface Reservations {
  /** The reservation of an id. The next store with that id takes it over. */
  reserve(id: string): Reservation;
  forgetStates(): void;
}

export function createReservations(engine: Engine): Reservations {
  const reservations = new Map<string, Reservation>();
  engine.onRegister = (store) => {
    const reservation = reservations.get(store.id);
    if (!reservation) return undefined;
    store.listeners = reservation.listeners;
    const init = (): unknown => {
      const { first } = reservation;
      const state = first ? Object.assign(store, first).state : store.definition.init();
      // Only now, so that it outlasts an `init` that throws.
      reservations.delete(store.id);
      return state;
    };
    return { init };
  };
  return {
    reserve(id) {
      const reservation = reservations.get(id) ?? { listeners: createListeners() };
      reservations.set(id, reservation);
      return reservation;
    },
    forgetStates() {
      for (const reservation of reservations.values()) reservation.first = undefined;
    },
  };
}
