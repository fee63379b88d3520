import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateRawSync } from "node:zlib";
import { decodeProject, encodeProject } from "@lumenflux/playground/share";
import * as fc from "fast-check";
import { checksum } from "../src/project/project.ts";
import { anyProject, check, fixture } from "./setup.js";

const PREFIX = "project=".length;

/** A link with a right length and checksum around any bytes, as another program would write it from the manual. */
function linkAround(bytes) {
  const data = Buffer.from(bytes).toString("base64url");
  return `project=1.${data.length}.${checksum(data)}.${data}`;
}
const linkTo = (value) => linkAround(deflateRawSync(JSON.stringify(value)));

test("a link of format 1 opens", () => {
  assert.deepEqual(decodeProject(fixture("share-link-v1.txt")), JSON.parse(fixture("project.json")));
});

test("any project comes back exactly, in order, through a URL", () => {
  check(anyProject, (project) => {
    const { hash } = new URL(`http://localhost/#${encodeProject(project)}`);
    assert.deepEqual(Object.entries(decodeProject(hash).files), Object.entries(project.files));
  });
});

test("a link opens as chat and mail programs leave it", () => {
  const everyCharacter = (text) => text.replace(/./g, (one) => `%${one.charCodeAt(0).toString(16)}`);
  const manglers = [
    encodeURIComponent,
    everyCharacter,
    (link) => encodeURIComponent(encodeURIComponent(`#${link}`)),
    (link) => link.replace("=", "&amp;#61;"),
    (link) => link.replace(/[_-]/g, "\\$&"),
    (link) => link.replace(/.{20}/g, "$&\r\n "),
    (link) => `${link}).%20Thanks`,
  ];
  check(anyProject, fc.constantFrom(...manglers), (project, mangle) => {
    const { hash } = new URL(`http://localhost/#${mangle(encodeProject(project))}`);
    assert.deepEqual(Object.entries(decodeProject(hash).files), Object.entries(project.files));
  });
  assert.throws(() => decodeProject("#project%3D1.90.abc.de%"), /cut short/);
});

test("a link that is cut anywhere says so", () => {
  check(anyProject, fc.nat(), (project, at) => {
    const link = encodeProject(project);
    assert.throws(() => decodeProject(link.slice(0, PREFIX + (at % (link.length - PREFIX)))), /cut short/);
  });
});

test("a link with any character changed or removed is refused", () => {
  check(anyProject, fc.nat(), fc.string({ maxLength: 1 }), (project, at, replacement) => {
    const link = encodeProject(project);
    const index = PREFIX + (at % (link.length - PREFIX));
    fc.pre(link[index] !== replacement);
    const changed = link.slice(0, index) + replacement + link.slice(index + 1);
    assert.throws(() => decodeProject(changed), /^Error: This link (is damaged|is cut short|has format)/);
  });
});

test("a right checksum around any bytes still gives a message about the link", () => {
  check(fc.uint8Array({ maxLength: 200 }), fc.jsonValue(), (bytes, value) => {
    assert.throws(() => decodeProject(linkAround(bytes)), /^Error: This link/);
    assert.throws(() => decodeProject(linkTo(value)), /^Error: This link holds no valid project/);
  });
});

test("punctuation that a link picked up from a sentence is ignored", () => {
  assert.deepEqual(decodeProject(`${fixture("share-link-v1.txt")}).`), JSON.parse(fixture("project.json")));
});

test("another fragment is no link", () => {
  for (const fragment of ["", "#", "#_top"]) assert.equal(decodeProject(fragment), undefined);
});

test("a newer format is named", () => {
  assert.throws(() => decodeProject("project=2.anything"), /format 2, which needs a newer playground/);
});

test("1 MB is the limit, both ways", () => {
  const ofSize = (bytes) => ({ files: { "a.ts": "x".repeat(bytes - '{"files":{"a.ts":""}}'.length) } });
  assert.deepEqual(decodeProject(encodeProject(ofSize(1_000_000))), ofSize(1_000_000));
  assert.throws(() => encodeProject(ofSize(1_000_001)), /over 1 MB/);
  assert.throws(() => decodeProject(linkTo(ofSize(1_000_001))), /more than 1 MB/);
});

test("a link that expands without end is refused before the rest is read", () => {
  const bomb = deflateRawSync(Buffer.alloc(20_000_000, " "));
  // Reading this far would give the message for damage.
  bomb.fill(0xff, bomb.length / 2);
  assert.throws(() => decodeProject(linkAround(bomb)), /more than 1 MB/);
});

test("file names that could escape a folder or collide are refused", () => {
  for (const name of ["../a.ts", "/a.ts", "a/../../b.ts", "a.js", "<b>.ts", "node_modules/lit.ts", "__proto__"]) {
    assert.throws(() => decodeProject(linkTo({ files: { [name]: "" } })), /is not a file name/);
  }
  assert.throws(() => decodeProject(linkTo({ files: { "a.ts": "", "A.ts": "" } })), /already a file named "a.ts"/);
  const many = Object.fromEntries(Array.from({ length: 51 }, (_, index) => [`f${index}.ts`, ""]));
  assert.throws(() => decodeProject(linkTo({ files: many })), /at most 50 files/);
});
