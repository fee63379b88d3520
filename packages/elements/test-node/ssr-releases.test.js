// Each page has a process of its own, since a release of Lit's server changes globals.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { fixture } from "./setup.js";

const renderWith = (...parameters) =>
  execFileSync(process.execPath, [fixture("render-with.js"), ...parameters], { encoding: "utf8" }).trim();

test("a provider under @lit-labs/ssr 3.2 is an error that names the element and the minimum", () => {
  assert.match(renderWith("lit-ssr-3.2", "provided"), /^provider-out-of-reach: .*<user-name>.*ssr 3\.3\.1 or later/);
});

test("stand-in elements with no events give that error too, and none without a provider", () => {
  assert.match(renderWith("lit-ssr-3.2", "provided", "without events"), /^provider-out-of-reach: .*<request-scope>/);
  assert.equal(renderWith("lit-ssr-3.2", "unprovided", "without events"), "nobodynobody");
});

for (const release of ["lit-ssr-3.2", "lit-ssr-3.3", "@lit-labs/ssr"]) {
  test(`a program with no provider renders under ${release}`, () => {
    assert.equal(renderWith(release, "unprovided"), "nobodynobody");
  });
}

for (const release of ["lit-ssr-3.3", "@lit-labs/ssr"]) {
  test(`a provider serves what is inside it, and nothing else, under ${release}`, () => {
    assert.deepEqual([renderWith(release, "provided"), renderWith(release, "beside")], ["Ann", "nobody"]);
  });

  test(`a read in a constructor, which cannot see the provider, is an error under ${release}`, () => {
    assert.match(renderWith(release, "eager"), /^provider-out-of-reach: .*<eager-name>.*constructor/);
  });
}
