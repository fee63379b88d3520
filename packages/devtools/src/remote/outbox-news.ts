// An update that holds news of the outboxes, and no cycle.
import { MAX_LISTED, STAGES, STATUSES, type Group, type OutboxNews, type OutboxReport } from "../outbox/report.js";
import { MAX_NAME } from "../trace/cycle.js";
import { readValues, readViewDiffs } from "../trace/decode.js";
import { toWrittenViewDiffs } from "../trace/encode.js";
import type { Fields } from "../trace/fields.js";
import { MAX_OUTBOXES } from "../trace/mutations.js";
import { ValueTable } from "../trace/value-table.js";
import type { Value } from "../values/value.js";
import { PROTOCOL, ROOM } from "./protocol.js";
import { TOO_LARGE, withoutDiffs } from "./shrink.js";

/** What an update keeps, from the most to the least. */
const LEVELS = [
  { hasValues: true, hasDiffs: true },
  { hasValues: false, hasDiffs: true },
  { hasValues: false, hasDiffs: false },
] as const;

function writeReports(reports: OutboxReport[], { hasValues, hasDiffs }: (typeof LEVELS)[number]): string {
  const table = new ValueTable();
  const place = (value: Value): number => table.place(hasValues || value.kind === "keyword" ? value : TOO_LARGE);
  const written = reports.map(({ error, groups, views = [], ...rest }) => ({
    ...rest,
    error: place(error),
    groups: groups.map((group) => ({
      ...group,
      mutations: group.mutations.map((item) => ({ ...item, input: place(item.input), error: place(item.error) })),
    })),
    views: toWrittenViewDiffs(hasDiffs ? views : withoutDiffs(views)),
  }));
  return `,"reports":${JSON.stringify(written)},"values":[${table.rows.join()}]`;
}

export function writeOutboxNews({ count, reports }: OutboxNews, status: object): string {
  const fields = JSON.stringify({ protocol: PROTOCOL, ...status, cycles: [], values: [] }).slice(0, -1);
  const toUpdate = (members: string): string => `${fields},"outboxes":{"count":${count}${members}}}`;
  if (!reports) return toUpdate("");
  for (const level of LEVELS) {
    const members = writeReports(reports, level);
    if (members.length <= ROOM) return toUpdate(members);
  }
  return toUpdate(writeReports([], LEVELS[0]));
}

function readGroup(fields: Fields, table: Value[]): Group {
  const mutations = fields.objects(
    "mutations",
    (mutation) => ({
      id: mutation.text("id", MAX_NAME),
      name: mutation.text("name", MAX_NAME),
      input: mutation.row("input", table),
      error: mutation.row("error", table),
    }),
    MAX_LISTED,
  );
  const count = fields.between("count", mutations.length, Number.MAX_SAFE_INTEGER);
  return { stage: fields.oneOf("stage", STAGES), count, mutations };
}

/** Reads the member `outboxes` of what `writeOutboxNews` writes, trusting none of it. */
export function readOutboxNews(source: Fields): OutboxNews {
  const count = source.between("count", 0, MAX_OUTBOXES);
  if (!source.has("reports")) return { count };
  const table = readValues(source);
  const readReport = (fields: Fields): OutboxReport => ({
    id: fields.text("id", MAX_NAME),
    status: fields.oneOf("status", STATUSES),
    error: fields.row("error", table),
    groups: fields.objects("groups", (group) => readGroup(group, table), STAGES.length),
    views: readViewDiffs(fields),
    isPast: fields.flag("isPast"),
  });
  return { count, reports: source.objects("reports", readReport, count) };
}
