import { registerStore } from "lumenflux";
import { createHistory } from "lumenflux/history";

export interface Todo {
  id: string;
  title: string;
  completed: boolean;
}

/** Random, so that two tabs never make the same one. */
const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Returns the same object if nothing changes, so that such an action adds no undo step. */
const withCompleted = (todo: Todo, completed: boolean): Todo =>
  todo.completed === completed ? todo : { ...todo, completed };

export const todos = registerStore({
  id: "todos",
  init: () => [] as Todo[],
  actions: {
    add(text: string) {
      const title = text.trim();
      if (title) this.nextState([...this.getState(), { id: newId(), title, completed: false }]);
    },
    toggle(id: string) {
      this.nextState(this.getState().map((todo) => (todo.id === id ? withCompleted(todo, !todo.completed) : todo)));
    },
    toggleAll(completed: boolean) {
      this.nextState(this.getState().map((todo) => withCompleted(todo, completed)));
    },
    finishEditing({ id, text }: { id: string; text: string }) {
      const title = text.trim();
      const rename = (todo: Todo): Todo => (todo.id === id && todo.title !== title ? { ...todo, title } : todo);
      this.nextState(title ? this.getState().map(rename) : this.getState().filter((todo) => todo.id !== id));
    },
    destroy(id: string) {
      this.nextState(this.getState().filter((todo) => todo.id !== id));
    },
    clearCompleted() {
      this.nextState(this.getState().filter((todo) => !todo.completed));
    },
  },
});

export const edits = createHistory([todos]);
