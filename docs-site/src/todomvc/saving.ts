import { persist } from "lumenflux/persist";
import * as v from "valibot";
import { todos } from "./todos.js";

const KEY = "todos-lumenflux";

export const saving = persist(todos, {
  key: KEY,
  schema: v.array(v.object({ id: v.string(), title: v.string(), completed: v.boolean() })),
  sync: true,
});

/** Moves saved text that cannot be loaded out of the way, so that saving can go on. */
export function startAfresh(unreadable: string): void {
  localStorage.setItem(`${KEY}-backup`, unreadable);
  localStorage.removeItem(KEY);
  void saving.flush();
}
