import { expect } from "chai";
import { Collection, shallowEqual } from "lumenflux";

const letters = () => new Collection(Object.entries({ a: 1, b: 2, c: 3 }));

describe("Collection", () => {
  it("reads like a Map", () => {
    const all = letters();
    expect([all.size, all.get("b"), all.has("b"), all.get("z"), all.has("z")]).to.eql([3, 2, true, undefined, false]);
    expect([all.ids, all.values()]).to.eql([
      ["a", "b", "c"],
      [1, 2, 3],
    ]);
    expect(new Map(all)).to.eql(new Map(Object.entries({ a: 1, b: 2, c: 3 })));
    expect([new Collection().size, [...new Collection()]]).to.eql([0, []]);
  });

  it("gives a new one for each change, and stays as it was", () => {
    const all = letters();
    expect(all.with("b", 9).values()).to.eql([1, 9, 3]);
    expect(all.with("d", 4).ids).to.eql(["a", "b", "c", "d"]);
    expect(all.update("a", (value) => value + 10).values()).to.eql([11, 2, 3]);
    expect(all.without("a").with("a", 1).ids).to.eql(["b", "c", "a"]);
    expect([...all]).to.eql([...letters()]);
  });

  it("is the same one when nothing changes", () => {
    const all = letters();
    expect(all.with("a", 1)).to.equal(all);
    expect(all.without("z")).to.equal(all);
    expect(all.update("z", () => expect.fail("There is no such record"))).to.equal(all);
  });

  it("keeps its array of ids through edits, and lets nobody change that", () => {
    const all = letters();
    const edited = all.with("a", 5);
    expect(edited.ids).to.equal(all.ids);
    expect(edited.without("c").ids).to.eql(["a", "b"]);
    expect(() => all.ids.reverse()).to.throw(TypeError);
  });

  it("takes a repeated id as a Map does", () => {
    const entries = [...letters(), ["a", 7]];
    expect([...new Collection(entries)]).to.eql([...new Map(entries)]);
  });

  it("tells 1 from '1', and holds any value under any text", () => {
    const entries = [1, "1", "", "__proto__", "size", 0, -1.5].map((id, index) => [id, [undefined, null, 0][index]]);
    const all = new Collection(entries);
    expect([...all]).to.eql(entries);
    expect(entries.every(([id]) => all.has(id))).to.equal(true);
  });

  it("refuses an id that is no string or number, and finds nothing under one", () => {
    for (const id of [undefined, null, NaN, {}, Symbol(), Object.create(null)]) {
      expect(() => letters().with(id, 1))
        .to.throw("as an id")
        .with.property("code", "invalid-id");
      expect(() => new Collection([[id, 1]]))
        .to.throw("as an id")
        .with.property("code", "invalid-id");
      expect(letters().get(id)).to.equal(undefined);
    }
  });

  it("is made from any iterable of records that hold their ids", () => {
    const records = [{ id: "b" }, { id: "a" }, { id: "b", isLater: true }];
    for (const given of [records, records.values()]) {
      expect([...Collection.from(given, ({ id }) => id)]).to.eql([
        ["b", records[2]],
        ["a", records[1]],
      ]);
    }
    expect(() => Collection.from(records, ({ key }) => key))
      .to.throw("not undefined")
      .with.property("code", "invalid-id");
    for (const [given, idOf] of [[records], [{ a: {} }, String], [undefined, String]]) {
      expect(() => Collection.from(given, idOf))
        .to.throw("Collection.from(records, (record) => record.id)")
        .with.property("code", "invalid-entries");
    }
  });

  it("says what it takes when it is given records, or an object, for pairs", () => {
    for (const entries of [[{ id: "a" }], ["ab"], [null], { a: 1 }]) {
      expect(() => new Collection(entries))
        .to.throw("pairs of id and value")
        .with.property("code", "invalid-entries");
    }
  });

  it("shows its entries to JSON, to a structured clone and to a deep comparison", () => {
    expect([...new Collection(JSON.parse(JSON.stringify(letters())))]).to.eql([...letters()]);
    expect(structuredClone(letters())).to.eql({ contents: [...letters()] });
    expect(letters().with("z", 0).without("z")).to.eql(letters());
    expect(letters().with("a", 0)).not.to.eql(letters());
    expect(shallowEqual(letters().with("a", 0), letters())).to.equal(false);
  });
});
