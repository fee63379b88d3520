// What is inferred from these has to be written into a declaration file.
import { defineAction, registerStore } from "lumenflux";

export const cell = <T>(first: T) =>
  registerStore({
    init: () => first,
    actions: {
      set(value: T) {
        this.nextState(value);
      },
    },
  });

export const renamed = defineAction<string>("renamed");
export const actionOf = <T>(type: string) => defineAction<T>(type);
