import { derive, registerStore } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { persist } from "lumenflux/persist";

export interface Todo {
  text: string;
  done: boolean;
}

export const todos = registerStore({
  id: "todos",
  init: (): Todo[] => [{ text: "Try undo", done: false }],
  actions: {
    add(text: string) {
      this.nextState([...this.getState(), { text, done: false }]);
    },
    mark({ index, done }: { index: number; done: boolean }) {
      const update = (todo: Todo, at: number) =>
        at === index ? { ...todo, done } : todo;
      this.nextState(this.getState().map(update));
    },
    clearDone() {
      this.nextState(this.getState().filter((todo) => !todo.done));
    },
  },
});

// Add a todo, then press Run or reload the page: it is still there.
persist(todos, { key: "todos" });

export const edits = createHistory([todos]);

export const left = derive([todos], (all) => {
  return all.filter((todo) => !todo.done).length;
});
