import { MAX_NAME } from "../trace/cycle.js";
import { readAudience, readValues } from "../trace/decode.js";
import type { Fields } from "../trace/fields.js";
import type { Value } from "../values/value.js";
import type { Survey, SurveyedStore, Wiring } from "../wiring/survey.js";
import { TOO_LARGE } from "./shrink.js";

/** How many characters of updates the kept states may stand for. */
const MAX_WEIGHT = 16_000_000;

const readStore = (fields: Fields): SurveyedStore => ({
  id: fields.text("id", MAX_NAME),
  actions: fields.objects("actions", (action) => ({
    type: action.has("type") ? action.text("type", MAX_NAME) : undefined,
    handler: action.text("handler", MAX_NAME),
  })),
  events: fields.texts("events", MAX_NAME),
  elements: fields.objects("elements", readAudience),
  callbacks: fields.texts("callbacks", MAX_NAME),
});

const readWiring = (fields: Fields): Wiring => ({
  stores: fields.objects("stores", readStore),
  elements: fields.objects("elements", (element) => ({
    name: element.text("name", MAX_NAME),
    count: element.count("count"),
  })),
});

/** Reads what `writeSurvey` writes, trusting none of it, and keeps the states that a later update leaves out. */
export class SurveyReader {
  #states = new Map<string, { value: Value; weight: number }>();

  read(update: Fields): Survey {
    const wiring = readWiring(update.object("wiring"));
    const arrived = update.objects("states", (fields) => {
      const state = { value: fields.row("state", readValues(fields)), weight: fields.weight };
      return [fields.text("id", MAX_NAME), state] as const;
    });
    const known = new Map([...this.#states, ...arrived]);
    let room = MAX_WEIGHT;
    this.#states = new Map();
    for (const { id } of wiring.stores) {
      const state = known.get(id);
      const fits = state && (room -= state.weight) >= 0;
      this.#states.set(id, fits ? state : { value: TOO_LARGE, weight: 0 });
    }
    return { wiring, states: new Map([...this.#states].map(([id, { value }]) => [id, value])) };
  }
}
