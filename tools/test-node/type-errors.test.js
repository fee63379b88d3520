// The type tests show that a mistake fails to compile. These show that the message points at the mistake.
import assert from "node:assert/strict";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { compilers, root } from "../paths.js";
import { run, temporaryFolder } from "./support/run.js";

const program = ({ handler = "", field = "", action = "", use = "" }) => `
import { registerStore, transaction, withEvents } from "lumenflux";

const shipping = withEvents({ Shipped: "" });
export const cart = registerStore({
  init: () => ({ items: [] as string[], paid: false }),
  events: withEvents({ Paid: "" }),
  actions: { add(_item: string) {}, clear() { ${handler} },
${action} },
  ${field}
});
${use}`;

/** Each with what its one error must say. */
const mistakes = {
  "a wrong payload": { use: "cart.actions.add(1)", says: /'number' is not assignable to parameter of type 'string'/ },
  "a missing payload": { use: "cart.actions.add()", says: /Expected 1 arguments, but got 0/ },
  "a surplus payload": { use: "cart.actions.clear(1)", says: /Expected 0 arguments, but got 1/ },
  "an unknown action": {
    use: "cart.actions.remove()",
    says: /'remove' does not exist on type '\{ add: \(payload: string\) => void; clear: \(\) => void; \}'/,
  },
  "a misspelt action": { use: "cart.actions.claer()", says: /Did you mean 'clear'\?/ },
  "an unknown action in dispatch": {
    use: `cart.dispatch("remove")`,
    says: /"remove".* is not assignable to (?=.*"add").*"clear"/,
  },
  "a wrong payload in dispatch": {
    use: `cart.dispatch("add", 1)`,
    says: /'number' is not assignable to .*type 'string'/,
  },
  "an unknown event": { use: "cart.subscribeTo.Lost(() => {})", says: /'Lost' does not exist on type '\{ .*Paid: / },
  "an unknown event in a handler": {
    handler: "void this.events.Lost",
    says: /'Lost' does not exist on type '\{ .*Paid: "Paid"/,
  },
  "an undeclared event returned": {
    handler: "return shipping.Shipped",
    says: /Type '"Shipped"' is not assignable to type '.*"Paid"/,
  },
  "a partial state without true": { handler: "this.nextState({ items: [] })", says: /Property 'paid' is missing/ },
  "a field of the wrong type": {
    handler: `this.nextState({ paid: "yes" }, true)`,
    says: /'string' is not assignable to type 'boolean/,
  },
  "an unknown action in mappedActions": {
    field: `mappedActions: { reset: "empty" }`,
    says: /Type '"empty"' is not assignable to type '.*"add" \| "clear"/,
  },
  "a handler with two parameters": {
    action: "move(id: string, to: string) { this.nextState({ items: [id, to] }, true); }",
    use: 'cart.actions.move("a", "b"); cart.actions.add("tea"); cart.getState().items.length;',
    says: /^[^:]*\(9,1\)[^\n]*an action takes one payload/,
  },
  "an arrow function with three parameters": {
    handler: "void this.id",
    action: "move: (_id: string, _from: number, _to: number) => {}",
    use: 'cart.actions.move("a", 1, 2); void cart.dispatch("add", "tea");',
    says: /^[^:]*\(9,1\)[^\n]*an action takes one payload/,
  },
  "a handler that returns the new state": {
    action: "pay() { return { ...this.getState(), paid: true }; }",
    use: "registerStore({ init: () => 0, follows: { note: cart.actions.add }, actions: { note(_item: string) {} } });",
    says: /^[^:]*\(9,1\)[^\n]*give the new state to this\.nextState/,
  },
  "an action that is no function": { action: "limit: 5", says: /^[^:]*\(9,1\)[^\n]*an action is a function/ },
  "a followed action that is gone": {
    use: "registerStore({ init: () => 0, follows: { note: cart.actions.put }, actions: { note() {} } })",
    says: /'put' does not exist on type '\{ add: /,
  },
  "a follower with another payload": {
    use: "registerStore({ init: () => 0, follows: { note: cart.actions.add }, actions: { note(_id: number) { this.id } } })",
    says: /the handler cannot take the payload of the action that it follows/,
  },
  "a key of follows that is no action": {
    use: "registerStore({ init: () => 0, follows: { nose: cart.actions.add }, actions: { note() { this.id } } })",
    says: /each key of follows is one of the store's own actions/,
  },
  "a wrong payload in sendAction": {
    handler: "this.sendAction(cart.actions.add, 42)",
    says: /'number' is not assignable to .*type 'string'/,
  },
  "an async transaction": { use: "transaction(async () => cart.actions.clear())", says: /returns no promise/ },
  "an unchecked snapshot of an async store": {
    use: "registerStore({ init: async () => [1], actions: {} }).getSnapshot().length",
    says: /possibly 'undefined'/,
  },
};

const project = temporaryFolder();
const fileOf = (name) => `${name.replaceAll(" ", "-")}.ts`;
const compilerOptions = { strict: true, noEmit: true, module: "nodenext", lib: ["es2022"], types: [] };
mkdirSync(join(project, "node_modules"));
symlinkSync(root, join(project, "node_modules/lumenflux"), "junction");
writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module" }));
writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
for (const [name, parts] of Object.entries({ ...mistakes, correct: {} })) {
  writeFileSync(join(project, fileOf(name)), program(parts));
}

for (const [version, tsc] of Object.entries(compilers)) {
  describe(`TypeScript ${version}`, () => {
    let errors;
    before(async () => {
      const { output } = await run(process.execPath, [tsc, "--pretty", "false"], { cwd: project });
      errors = output.split(/\n(?=\S)/);
    });
    const isIn = (name) => (error) => error.startsWith(`${fileOf(name)}(`);

    it("finds no error but the mistakes, in a project without DOM types", () => {
      assert.deepEqual(
        errors.filter((error) => !Object.keys(mistakes).some((name) => isIn(name)(error))),
        [],
      );
    });

    for (const [name, { says }] of Object.entries(mistakes)) {
      it(`explains ${name}`, () => {
        const own = errors.filter(isIn(name));
        assert.equal(own.length, 1, own.join("\n"));
        assert.match(own[0], says);
      });
    }
  });
}
