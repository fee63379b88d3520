import { expect, memberOf, press, read, startFrom, textOf, watchUntil } from "../checks.js";
import { withSubscriberCheck } from "../subscribers.js";
import { choose, notice, order } from "./order.js";
import { kitchen } from "./server.js";

const shownTea = (): Promise<string> => read("tea-order", /Your tea: (\w+)/, '"Your tea: …"');
const shownNotice = (): Promise<string> => read("tea-order", /Biscuits: \d+\.(.*)/, "the biscuits");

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
  return watchUntil(() => !isSaving(), shownTea);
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
  const said = await shownNotice();
  expect(
    !/sorry|sold out|refused|\bno\b/i.test(said),
    `The server accepts both teas, but the page says "${said}". Send the notice from onError alone.`,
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
  expect(
    (await shownNotice()).includes("Oolong"),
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

async function check(): Promise<void> {
  await checkAccepted();
  await checkRefused();
  await checkMixed();
}

export default withSubscriberCheck(check);
