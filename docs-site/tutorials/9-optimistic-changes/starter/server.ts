/** The server's state. */
export const kitchen = { teas: [] as string[], isOffline: false };

/** Simulates a request. Like fetch, it throws only if the network fails. */
export async function saveTea(tea: string) {
  await new Promise((resolve) => setTimeout(resolve, 600));
  if (kitchen.isOffline) throw new Error("The network is down");
  if (tea === "Matcha") return { ok: false, reason: "Matcha is sold out." };
  kitchen.teas.push(tea);
  return { ok: true, reason: "" };
}
