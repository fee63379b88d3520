// Short forms of fast-check's generators.
import * as fc from "fast-check";

export const weighted = (...choices) =>
  fc.oneof(...choices.map(([weight, value]) => ({ weight, arbitrary: value.generate ? value : fc.constant(value) })));
export const record = (fields) => fc.record(fields, { noNullPrototype: true });
export const ofKind = (kind, fields) => record({ kind: fc.constant(kind), ...fields });
export const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: "max" });
export const rarely = weighted([4, false], [1, true]);
