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
  localActions: true,
  init: () => [] as Todo[],
  actions: {
    add(text: string) {
      const title = text.trim();
      if (title) this.update((all) => [...all, { id: newId(), title, completed: false }]);
    },
    toggle(id: string) {
      this.update((all) => all.map((todo) => (todo.id === id ? withCompleted(todo, !todo.completed) : todo)));
    },
    toggleAll(completed: boolean) {
      this.update((all) => all.map((todo) => withCompleted(todo, completed)));
    },
    finishEditing({ id, text }: { id: string; text: string }) {
      const title = text.trim();
      const rename = (todo: Todo): Todo => (todo.id === id && todo.title !== title ? { ...todo, title } : todo);
      this.update((all) => (title ? all.map(rename) : all.filter((todo) => todo.id !== id)));
    },
    destroy(id: string) {
      this.update((all) => all.filter((todo) => todo.id !== id));
    },
    clearCompleted() {
      this.update((all) => all.filter((todo) => !todo.completed));
    },
  },
});

export const edits = createHistory([todos]);
