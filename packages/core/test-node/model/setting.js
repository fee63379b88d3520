import assert from "node:assert/strict";

/** A number from the environment. */
export function modelSetting(name, fallback) {
  const value = Number(process.env[name] || fallback);
  assert.ok(Number.isSafeInteger(value) && value > 0, `${name} must be a positive whole number.`);
  return value;
}
