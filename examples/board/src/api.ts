import { Rejection } from "lumenflux/outbox";
import * as v from "valibot";
import { Details, Faults, Matches, Problem, type Mutation } from "../shared/protocol.ts";
import { session } from "./state/session.ts";

const TIMEOUT_MS = 10_000;

export const reasonFor = (error: unknown) =>
  error instanceof Rejection ? error.message : "The server did not answer.";

/** Every request starts here, so this is where the Offline switch stands in for a missing network. */
export function urlOf(route: string, query: Record<string, string> = {}): string {
  const { member = "", offline } = session.getState();
  if (offline) throw new Error("The Offline switch is on");
  return `/api/${route}?${new URLSearchParams({ ...query, member })}`;
}

/** Throws a `Rejection` if the server says no. After any other failure, the outbox tries again. */
async function request(url: string, signal: AbortSignal, init?: RequestInit): Promise<unknown> {
  const response = await fetch(url, {
    ...init,
    headers: { "content-type": "application/json" },
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
  });
  const { ok, status } = response;
  if (status >= 500 || status === 408 || status === 429) throw new Error(`The server failed with status ${status}`);
  const body: unknown = await response.json();
  if (!ok) throw new Rejection(v.parse(Problem, body).error);
  return body;
}

export const search = async (text: string, signal: AbortSignal) =>
  v.parse(Matches, await request(urlOf("search", { text }), signal));

export const details = async (id: string, signal: AbortSignal) =>
  v.parse(Details, await request(urlOf("details", { id }), signal));

/** Gives the `send` of the mutation with this name. */
export const send =
  (name: Mutation["name"]) =>
  (input: unknown, { id, signal }: { id: string; signal: AbortSignal }) =>
    request(urlOf("mutations"), signal, { method: "POST", body: JSON.stringify({ id, name, input }) });

export const setFaults = (faults: Faults, signal: AbortSignal) =>
  request(urlOf("faults"), signal, { method: "PUT", body: JSON.stringify(faults) });
