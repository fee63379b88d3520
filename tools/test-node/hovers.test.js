// What an editor shows over a store, from the language service. TypeScript 7 has no API to ask.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import typescript6 from "typescript";
import typescript5 from "typescript-5";

const file = join(import.meta.dirname, "app/hovered.ts");
const text = `${readFileSync(join(import.meta.dirname, "app/cart.ts"), "utf8")}
import { Dispatcher, defineAction, type StateOf, type TBaseStore } from "lumenflux";

const events = withEvents({ Changed: "" });
const actions = {
  async rename(this: TBaseStore<{ name: string }>, name: string) {
    this.nextState({ name });
    return events.Changed;
  },
};
const classic = registerStore({ actions, events, async init(): Promise<{ name: string }> { return { name: "" }; } });
const scoped = session.in(new Dispatcher());
const separate = registerIsolated({ init: () => 0, actions: { step(_by?: number) {} } });
const pushed = defineAction<string>("pushed");
const cell = <T>(first: T) => registerStore({ init: () => first, actions: { set(value: T) { this.nextState(value); } } });
const generic = cell(0);
const follower = registerStore({ init: () => 0, follows: { hear: pushed }, actions: { hear(_text: string) {} } });
type CartState = StateOf<typeof cart>;

pushed("tea");
generic.actions.set(1);
cart.actions.add("tea");
cart.actions.checkout();
separate.actions.step();
classic.actions.rename("");
cart.subscribeTo.Paid((heard) => heard);
stock.getSnapshot();
cart.dispatch("add", "tea");
`;

/** The only type names that a wrapper may show: each is built in or exported, and means something to a reader. */
const plainNames = ["Promise", "Subscription"];
const members = "actions subscribeTo events getState getSnapshot dispatch id ready unregister".split(" ");
const cartState = "{ items: string[]; paid: boolean; }";

for (const ts of [typescript5, typescript6]) {
  describe(`hovers on TypeScript ${ts.versionMajorMinor}`, () => {
    const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [], lib: ["lib.es2022.d.ts"] };
    const readFile = (path) => (join(path) === file ? text : ts.sys.readFile(path));
    const service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      readFile,
      getCompilationSettings: () => options,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => [file],
      getScriptVersion: () => "1",
      getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFile(path) ?? ""),
    });

    /** The hover over the last word of `phrase`, on one line. */
    function hover(phrase, maximumLength = 10_000) {
      assert.ok(text.includes(phrase), phrase);
      const info = service.getQuickInfoAtPosition(file, text.lastIndexOf(phrase) + phrase.length - 1, maximumLength);
      return ts.displayPartsToString(info.displayParts).replace(/\s+/g, " ");
    }

    function typeNamesIn(declaration) {
      const names = new Set();
      const visit = (node) => {
        if (ts.isTypeReferenceNode(node)) names.add(node.typeName.getText());
        if (node.kind === ts.SyntaxKind.AnyKeyword) names.add("any");
        ts.forEachChild(node, visit);
      };
      visit(ts.createSourceFile("hover.ts", declaration, ts.ScriptTarget.Latest, true));
      return [...names];
    }

    it("are taken from a program that compiles", () => {
      assert.deepEqual(
        service.getSemanticDiagnostics(file).map(({ messageText }) => messageText),
        [],
      );
    });

    for (const store of ["cart", "stock", "classic", "scoped", "separate", "generic", "follower"]) {
      it(`show every member of ${store}, with no helper alias and no any`, () => {
        const shown = hover(`const ${store}`);
        for (const member of members) assert.match(shown, new RegExp(`[{;] (readonly )?${member}[:(<]`));
        assert.deepEqual(
          typeNamesIn(shown).filter((name) => !plainNames.includes(name)),
          [],
          shown,
        );
      });
    }

    it("show no action for a store that has none", () => assert.match(hover("const scoped"), /actions: \{\};/));

    it("begin with the actions when cut short", () => {
      assert.match(hover("const cart", 160), /^const cart: \{ readonly actions: \{ add: \(payload: string\) => void;/);
    });

    const expected = {
      "cart.actions.add": "add(payload: string): void",
      "cart.actions.checkout": "checkout(): void",
      "separate.actions.step": "step(payload?: number | undefined): void",
      "classic.actions.rename": "rename(payload: string): void",
      "generic.actions.set": "set(payload: number): void",
      "\npushed": "pushed: (payload: string) => void",
      "Paid((heard": `heard: ${cartState}`,
      "stock.getSnapshot": "getSnapshot(): { reserved: boolean; } | undefined",
      "type CartState": `CartState = ${cartState}`,
      "...this.getState": `getState(): ${cartState}`,
      "this.events.Paid": `Paid: "Paid"`,
    };
    for (const [phrase, ending] of Object.entries(expected)) {
      it(`show ${ending}`, () => assert.equal(hover(phrase).slice(-ending.length), ending));
    }
  });
}
