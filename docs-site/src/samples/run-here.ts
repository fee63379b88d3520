// The "Run it here" button under a sample. Nothing of the playground is loaded until one is pressed.

async function open(bar: HTMLElement, button: HTMLButtonElement): Promise<() => void> {
  const { createPlayground } = await import("./linked-playground.js");
  const fence = bar.previousElementSibling as HTMLElement;
  const playground = createPlayground(bar.querySelector("a")!);
  playground.classList.add("sample");
  playground.tabIndex = -1;
  playground.role = "group";
  playground.ariaLabel = "The sample in a playground";
  fence.style.display = "none";
  bar.before(playground);
  playground.focus({ preventScroll: true });
  for (const part of [bar, playground]) part.scrollIntoView({ block: "nearest" });
  return () => {
    playground.remove();
    fence.style.display = "";
    button.scrollIntoView({ block: "nearest" });
  };
}

for (const bar of document.querySelectorAll<HTMLElement>(".open-sample")) {
  const button = bar.querySelector("button")!;
  const label = button.textContent;
  const failure = Object.assign(document.createElement("span"), {
    role: "alert",
    textContent: "The editor could not be loaded. Check your connection and reload.",
  });
  let close: (() => void) | undefined;

  async function toggle(): Promise<void> {
    if (button.ariaDisabled === "true") return;
    button.ariaDisabled = "true";
    failure.remove();
    try {
      close = close ? void close() : await open(bar, button);
    } catch (error) {
      console.error(error);
      bar.append(failure);
    }
    button.ariaDisabled = null;
    button.ariaExpanded = String(Boolean(close));
    button.textContent = close ? "Close the editor" : label;
  }

  button.addEventListener("click", () => void toggle());
}
