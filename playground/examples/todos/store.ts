import { derive, registerStore } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { persist } from "lumenflux/persist";

export interface Todo {
  text: string;
  done: boolean;
}

export const todos = registerStore({
  id: "todos",
  localActions: true,
  init: (): Todo[] => [{ text: "Try undo", done: false }],
  actions: {
    add(text: string) {
      this.update((all) => [...all, { text, done: false }]);
    },
    mark({ index, done }: { index: number; done: boolean }) {
      const change = (todo: Todo, at: number) =>
        at === index ? { ...todo, done } : todo;
      this.update((all) => all.map(change));
    },
    clearDone() {
      this.update((all) => all.filter((todo) => !todo.done));
    },
  },
});

// Add a todo, then press Run or reload the page: it is still there.
persist(todos, { key: "todos" });

export const edits = createHistory([todos]);

export const left = derive([todos], (all) => {
  return all.filter((todo) => !todo.done).length;
});
