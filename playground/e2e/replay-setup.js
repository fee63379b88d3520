// What the tests of edit and replay share.
import { eventually, sees } from "./setup.js";

/** Adds to the parts of an open playground. An edit replaces the text of the file that is on show. */
export function withReplay(parts) {
  const { frame, write, output, preview } = parts;
  const shows = (text) => eventually(() => frame.locator("output").first().textContent(), text);
  let edits = 0;
  return {
    ...parts,
    shows,
    async press(name, outcome) {
      await frame.getByRole("button", { name, exact: true }).first().click();
      if (outcome !== undefined) await shows(outcome);
    },
    /** Waits for the replay, so that what the preview then shows is the new run's. */
    async edit(text, remark) {
      await write(`${text}\nconsole.log("edit ${++edits}");`);
      await sees(output, `edit ${edits}`);
      await sees(preview, remark);
      await parts.running();
    },
  };
}

export const adding = (name, parameter, amount) =>
  `${name}(${parameter}) { this.nextState(this.getState() + ${amount}); },`;
