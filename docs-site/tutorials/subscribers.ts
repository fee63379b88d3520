// Finds subscriptions that pile up. Such code shows the right page, so only a count of the subscribers can refuse it.
// The build joins this file and checks.ts with each check.ts, so no two of them may declare or import the same name.
import type { ReactiveElement } from "lit";
import { dispatcher as defaultDispatcher, type Source } from "lumenflux";

// The keys by which the devtools list a store's subscribers, and tell which of them serve an element.
const WIRING = Symbol.for("lumenflux.wiring");
const VIEWER = Symbol.for("lumenflux.viewer");

type Wiring = { id: string; subscribers: [event: string, callback: object][] };

const wiring = (): Wiring[] => (defaultDispatcher as unknown as Record<symbol, () => Wiring[]>)[WIRING]!();

export const hasSubscriber = (store: { id: string }, event: string): boolean =>
  wiring().some(({ id, subscribers }) => id === store.id && subscribers.some(([name]) => name === event));

/** Gives a function that lists the subscribers of all stores, and those that `others` get from now on. */
function trackSubscribers(others: Source[]): () => object[] {
  const tracked = new Set<{ callback: object }>();
  for (const { subscribeTo } of others) {
    const { All } = subscribeTo;
    const subscribe: typeof All = (callback) => {
      const entry = { callback };
      const subscription = All(callback);
      tracked.add(entry);
      return { ...subscription, off: () => (tracked.delete(entry), subscription.off()) };
    };
    Object.assign(subscribeTo, { All: subscribe });
  }
  return () => [
    ...wiring().flatMap(({ subscribers }) => subscribers.map(([, callback]) => callback)),
    ...[...tracked].map(({ callback }) => callback),
  ];
}

/** Renders each element twice with no change of state. The first render may still make what the element then keeps. */
async function refuseSubscribingInRender(listSubscribers: () => object[]): Promise<void> {
  for (const element of document.body.querySelectorAll<Element & Partial<ReactiveElement>>("*")) {
    if (!element.requestUpdate) continue;
    const countAfterRender = async (): Promise<number> => {
      element.requestUpdate!();
      await element.updateComplete;
      return listSubscribers().length;
    };
    if ((await countAfterRender()) < (await countAfterRender())) {
      throw new Error(
        `Each render of <${element.localName}> adds another subscriber, so the page gets slower and slower. ` +
          "Create the StoreController once, as a field of the class, and only read its value in render().",
      );
    }
  }
}

/**
 * Makes a check that runs `steps`, and also refuses code that subscribes again at each render, click or action.
 *
 * @param others - The sources that have no store behind them: effects and histories. A missing one is skipped.
 */
export const withSubscriberCheck =
  (steps: () => Promise<void>, ...others: unknown[]) =>
  async (): Promise<void> => {
    const listSubscribers = trackSubscribers(others.filter((other): other is Source => "subscribeTo" in Object(other)));
    // An element may rightly follow more as it shows more, so its own subscribers are judged by a repeated render.
    const countOutsideViews = (): number => listSubscribers().filter((callback) => !(VIEWER in callback)).length;

    await refuseSubscribingInRender(listSubscribers);
    const before = countOutsideViews();
    await steps();
    await refuseSubscribingInRender(listSubscribers);
    if (countOutsideViews() > before) {
      throw new Error(
        "Using the page adds subscribers, and nothing removes them. " +
          "Subscribe once, at the top level of the file, and not inside a handler.",
      );
    }
  };
