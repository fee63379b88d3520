import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { isFromFrame } from "../src/sandbox/protocol.ts";
import { check } from "./setup.js";

const messages = [
  { kind: "console", level: "log", text: "Hello", stack: "" },
  { kind: "dropped", count: 3 },
  { kind: "runaway", site: 0 },
  { kind: "storage", entries: [["key", "value"]] },
  { kind: "file", id: "1-2", file: new Blob([]) },
  { kind: "started" },
  { kind: "step", seed: 0.5 },
  { kind: "replayed", count: 2, misfits: 1 },
  { kind: "unlogged", count: 13 },
  { kind: "active", index: 1 },
  { kind: "checked", passed: false, message: "Add an action." },
];

test("a message is accepted, until any of its fields has another type", () => {
  check(fc.constantFrom(...messages), fc.nat(), fc.anything(), (message, at, value) => {
    const [name, right] = Object.entries(message)[at % Object.keys(message).length];
    fc.pre(typeof value !== typeof right);
    assert.equal(isFromFrame(message), true);
    assert.equal(isFromFrame({ ...message, [name]: value }), false);
  });
});

test("a message that is out of bounds is refused", () => {
  for (const message of [
    null,
    { kind: "toString" },
    { kind: "console", level: 'log" onclick="', text: "", stack: "" },
    { kind: "console", level: "log", text: "x".repeat(10_001), stack: "" },
    { kind: "runaway", site: -1 },
    { kind: "dropped", count: NaN },
    { kind: "storage", entries: [["key", "x".repeat(250_000)]] },
    { kind: "storage", entries: [["key", 1]] },
    { kind: "storage", entries: Array(1e9) },
  ]) {
    assert.equal(isFromFrame(message), false);
  }
});
