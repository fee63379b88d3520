import { ValueTable } from "../trace/value-table.js";
import type { Value } from "../values/value.js";
import type { Survey } from "../wiring/survey.js";
import { PROTOCOL, ROOM } from "./protocol.js";
import { TOO_LARGE } from "./shrink.js";

function writeState(id: string, state: Value): string {
  const table = new ValueTable();
  const place = table.place(state);
  return `{"id":${JSON.stringify(id)},"state":${place},"values":[${table.rows.join()}]}`;
}

/**
 * An update that holds a survey and no cycle, with only the states that differ from those in `previous`. There is none
 * if the wiring alone is too large for one, and the map is then drawn from the log.
 */
export function writeSurvey(
  { wiring, states }: Survey,
  previous: Survey | undefined,
  status: object,
): string | undefined {
  const fields = JSON.stringify({ protocol: PROTOCOL, ...status, cycles: [], values: [], wiring }).slice(0, -1);
  const changed = [...states]
    .filter(([id, state]) => previous?.states.get(id) !== state)
    .map(([id, state]) => ({ whole: writeState(id, state), bare: writeState(id, TOO_LARGE) }));
  let room = changed.reduce((left, { bare }) => left - bare.length - 1, ROOM - fields.length);
  if (room < 0) return undefined;
  // The smallest go first, so that as many as possible fit.
  changed.sort((one, other) => one.whole.length - other.whole.length);
  const rows = changed.map(({ whole, bare }) => {
    room -= whole.length - bare.length;
    return room >= 0 ? whole : bare;
  });
  return `${fields},"states":[${rows.join()}]}`;
}
