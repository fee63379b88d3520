import guestbook from "./store.js";

const form = document.querySelector("form")!;
const output = document.querySelector("output")!;

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const name = String(new FormData(form).get("name"));
  guestbook.actions.arrive({ name });
});

guestbook.subscribeTo.Arrived((state) => {
  output.value = `Here: ${state.visitors.join(", ")}`;
});

guestbook.subscribeTo.Emptied(() => {
  output.value = "Everyone has left.";
});
