// A server that runs each mutation id once, gives new todos their ids, and pushes its data after each change.
import { FIRST, applyTo } from "./todos.js";

export class Server {
  data = FIRST;
  version = 0;
  /** The ids of the mutations that it has accepted, by client. */
  accepted = [[], []];
  /** The pushes that are on their way to each client, oldest first. */
  streams = [[], []];
  #answers = new Map();
  #newestIds = [];

  snapshot() {
    return { data: this.data, version: this.version };
  }

  run(client, { id, name, input }, mustRefuse) {
    if (!this.#answers.has(id))
      this.#answers.set(id, mustRefuse ? { isRefused: true } : this.#try(client, id, name, input));
    return this.#answers.get(id);
  }

  /** A redo creates a record that has had a real id before. A number is kept, and a string is replaced once more. */
  #idFor(id) {
    if (typeof id === "number") return id;
    return this.version % 2 ? 100 + this.version : `id-${this.version}`;
  }

  #try(client, id, name, input) {
    const realId = name === "create" ? this.#idFor(input.id) : undefined;
    try {
      this.data = applyTo(this.data, { name, input: realId ? { ...input, id: realId } : input });
    } catch {
      return { isRefused: true };
    }
    this.version++;
    this.accepted[client].push(id);
    this.#newestIds[client] = id;
    this.streams.forEach((stream, index) => stream.push({ ...this.snapshot(), includes: this.#newestIds[index] }));
    return { realId };
  }
}
