import * as v from "valibot";
import { Change, Details, Faults, Matches, Problem, Snapshot, type Member } from "../shared/protocol.ts";
import { session } from "./state/session.ts";

const TIMEOUT_MS = 10_000;
const REOPEN_MS = 2000;

/** The server answered, and said no. After any other failure, nobody knows whether the request had its effect. */
export class Refusal extends Error {
  readonly conflict: boolean;

  constructor(message: string, status: number) {
    super(message);
    this.conflict = status === 409;
  }
}

export const reasonFor = (error: unknown) => (error instanceof Refusal ? error.message : "The server did not answer.");

const urlOf = (route: string, query: Record<string, string>) => `/api/${route}?${new URLSearchParams(query)}`;

async function request(route: string, query: Record<string, string>, signal: AbortSignal, init?: RequestInit) {
  const response = await fetch(urlOf(route, { ...query, member: session.getState().member ?? "" }), {
    ...init,
    headers: { "content-type": "application/json" },
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
  });
  if (response.status >= 500) throw new Error(`The server failed with status ${response.status}`);
  const body: unknown = await response.json();
  if (!response.ok) throw new Refusal(v.parse(Problem, body).error, response.status);
  return body;
}

export const search = async (text: string, signal: AbortSignal) =>
  v.parse(Matches, await request("search", { text }, signal));

export const details = async (id: string, signal: AbortSignal) =>
  v.parse(Details, await request("details", { id }, signal));

export const save = (change: Change, signal: AbortSignal) =>
  request("cards", {}, signal, { method: "PATCH", body: JSON.stringify(change) });

export const setFaults = (faults: Faults, signal: AbortSignal) =>
  request("faults", {}, signal, { method: "PUT", body: JSON.stringify(faults) });

interface Listeners {
  snapshot(snapshot: Snapshot): void;
  change(change: Change): void;
  faults(faults: Faults): void;
  dropped(): void;
}

/** Follows the server's events until the signal aborts. After each drop it connects again, and gets a snapshot. */
export function listen(member: Member, listeners: Listeners, signal: AbortSignal): void {
  if (signal.aborted) return;
  const source = new EventSource(urlOf("events", { member }));
  const read = (event: MessageEvent): unknown => JSON.parse(String(event.data));
  source.addEventListener("snapshot", (event) => listeners.snapshot(v.parse(Snapshot, read(event))));
  source.addEventListener("change", (event) => listeners.change(v.parse(Change, read(event))));
  source.addEventListener("faults", (event) => listeners.faults(v.parse(Faults, read(event))));
  source.addEventListener("error", () => {
    listeners.dropped();
    // The browser retries after a broken connection, but not after an error status, such as a proxy's 502.
    if (source.readyState === EventSource.CLOSED) setTimeout(() => listen(member, listeners, signal), REOPEN_MS);
  });
  signal.addEventListener("abort", () => source.close());
}
