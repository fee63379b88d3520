import { createRegisterStore } from "lumenflux";
import { persist } from "lumenflux/persist";
import { array, object, string } from "valibot";

const [dispatcher, registerStore] = createRegisterStore();

// The tutorials work without storage, and persist leaves alone what it cannot read.
dispatcher.onError(({ error }) => console.warn("Tutorial progress is not being saved.", error));

/** The slugs of the tutorials whose check has passed in this browser. */
export const progress = registerStore({
  id: "progress",
  init: () => ({ done: [] as string[] }),
  actions: {
    finish(slug: string) {
      this.nextState({ done: [...new Set(this.getState().done).add(slug)] });
    },
    forget() {
      this.nextState({ done: [] });
    },
  },
});

persist(progress, { key: "lumenflux-tutorials", version: 1, schema: object({ done: array(string()) }), sync: true });

/** Marks each `[data-tutorial]` element of the page whose tutorial is done, from now on. */
export function showProgress(): void {
  const mark = ({ done }: { done: string[] }): void => {
    for (const element of document.querySelectorAll<HTMLElement>("[data-tutorial]")) {
      element.toggleAttribute("data-done", done.includes(element.dataset.tutorial!));
    }
  };
  mark(progress.getSnapshot());
  progress.subscribeTo.All(mark);
}
