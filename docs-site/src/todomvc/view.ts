import { derive, registerStore } from "lumenflux";
import { todos } from "./todos.js";

export const filters = [
  { name: "All", hash: "#/", completed: undefined },
  { name: "Active", hash: "#/active", completed: false },
  { name: "Completed", hash: "#/completed", completed: true },
] as const;

const filterAt = (hash: string): (typeof filters)[number] =>
  filters.find((filter) => filter.hash === hash.replace("#!/", "#/")) ?? filters[0];

/** What belongs to this tab alone. It is neither saved nor undone. */
export const view = registerStore({
  id: "view",
  init: () => ({ filter: filterAt(location.hash), editing: null as string | null }),
  follows: { stopEditing: todos.actions.finishEditing },
  actions: {
    navigate(hash: string) {
      this.nextState({ filter: filterAt(hash) }, true);
    },
    startEditing(id: string) {
      this.nextState({ editing: id }, true);
    },
    stopEditing() {
      this.nextState({ editing: null }, true);
    },
  },
});

addEventListener("hashchange", () => view.actions.navigate(location.hash));

export const list = derive([todos, view], (all, { filter }) => ({
  visible: all.filter((todo) => todo.completed === (filter.completed ?? todo.completed)),
  total: all.length,
  active: all.filter((todo) => !todo.completed).length,
}));
