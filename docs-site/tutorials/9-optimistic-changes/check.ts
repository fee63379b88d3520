import { expect, memberOf, press, rendered, startFrom, textOf } from "../checks.js";
import { choose, notice, order } from "./order.js";
import { kitchen } from "./server.js";

async function shownTea(): Promise<string> {
  const tea = /Your tea:\s*(\w+)/.exec(await textOf("tea-order"))?.[1];
  expect(tea, '<tea-order> does not show "Your tea: …". Put it back, or press Reset.');
  return tea;
}

const isSaving = (): boolean =>
  kitchen.openRequests > 0 || memberOf<() => { status: string }>(choose, "getSnapshot")?.().status === "pending";

/** Chooses these teas in quick succession, from Assam. Gives each tea that shows after the last press. */
async function afterChoosing(teas: string[], meanwhile?: () => Promise<void>): Promise<string[]> {
  await startFrom(order, { tea: "Assam", biscuits: 0 });
  await startFrom(notice, "");
  kitchen.tea = "Assam";
  for (const [index, tea] of teas.entries()) {
    await press("tea-order", tea);
    expect(
      (await shownTea()) === tea,
      index
        ? `${tea} does not show at once while ${teas[0]} is being saved. Send setTea from optimistic, which runs at every call, and let the requests queue.`
        : `${tea} does not show until the server answers. Give the effect an optimistic option that sends setTea.`,
    );
  }
  await meanwhile?.();
  const shown = [await shownTea()];
  do {
    await new Promise((resolve) => setTimeout(resolve, 20));
    const tea = await shownTea();
    if (tea !== shown.at(-1)) shown.push(tea);
  } while (isSaving());
  return shown;
}

async function checkAccepted(): Promise<void> {
  const shown = await afterChoosing(["Sencha", "Rooibos"]);
  expect(
    shown.length === 1,
    `After Sencha and then Rooibos, the order shows ${shown.join(", then ")}. A reply sets an older tea again: delete onSuccess.`,
  );
  expect(
    kitchen.tea === "Rooibos",
    `The order shows Rooibos, but the server ends with ${kitchen.tea}. Each tea must reach saveTea, in order: leave concurrency at "queue".`,
  );
}

async function checkRefused(): Promise<void> {
  const last = (await afterChoosing(["Matcha", "Oolong"], () => press("tea-order", "biscuit"))).at(-1);
  expect(
    last !== "Oolong",
    "Oolong is refused, but stays on the order. Send setTea from optimistic, and let the error of saveTea reach the effect.",
  );
  expect(
    /Biscuits:\s*1/.test(await textOf("tea-order")),
    "A biscuit that was added during the request is gone after the refusal. Put no earlier state back: optimistic takes back the tea alone.",
  );
  expect(
    last === "Assam",
    `Matcha and Oolong are both refused, but the order ends on ${last}, not Assam. Put no earlier tea back yourself: optimistic does that.`,
  );
  const status = (await rendered("tea-order")).shadowRoot.querySelector("[role=status]");
  expect(
    status?.textContent?.includes("Oolong"),
    "The refused tea is taken back, but nothing says why. In onError, send notice.actions.show with a text that names the tea.",
  );
}

async function checkMixed(): Promise<void> {
  const shown = await afterChoosing(["Matcha", "Sencha", "Oolong"]);
  expect(
    shown.join() === "Oolong,Sencha" && kitchen.tea === "Sencha",
    `Of Matcha, Sencha and Oolong, the server accepts only Sencha. The order should show Oolong, then Sencha, but shows ${shown.join(", then ")}. Send every request, and set no tea in onError.`,
  );
}

export default async function check() {
  await checkAccepted();
  await checkRefused();
  await checkMixed();
}
