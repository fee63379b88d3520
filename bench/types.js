// Type-checks the same stores written for Lumenflux and for Redux Toolkit, each action called once.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compilers, root } from "../tools/paths.js";
import { atMost, interleave } from "./measure.js";

const folder = join(root, "bench/.cache/types");
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

// Each store's state and each action's payload is a type of its own, so that the compiler can reuse nothing.
const state = (store) => `{ count: 0, label${store}: "" }`;
const payload = (action) => `{ amount${action}: number }`;

const lumenflux = (stores, actions) => `import { registerStore } from "lumenflux";
${lines(
  stores,
  (s) => `export const store${s} = registerStore({ id: "s${s}", init: () => (${state(s)}), actions: {
${lines(actions, (a) => `add${a}(payload: ${payload(a)}) { this.nextState({ count: this.getState().count + payload.amount${a} }, true); },`)}
} });
${lines(actions, (a) => `store${s}.actions.add${a}({ amount${a}: store${s}.getState().count });`)}`,
)}`;

const reduxToolkit = (
  stores,
  actions,
) => `import { configureStore, createSlice, type PayloadAction } from "@reduxjs/toolkit";
${lines(
  stores,
  (s) => `export const slice${s} = createSlice({ name: "s${s}", initialState: ${state(s)}, reducers: {
${lines(actions, (a) => `add${a}(state, action: PayloadAction<${payload(a)}>) { state.count += action.payload.amount${a}; },`)}
} });`,
)}
const store = configureStore({ reducer: { ${lines(stores, (s) => `s${s}: slice${s}.reducer,`)} } });
${lines(stores, (s) => lines(actions, (a) => `store.dispatch(slice${s}.actions.add${a}({ amount${a}: store.getState().s${s}.count }));`))}`;

const programs = {
  lumenflux: lumenflux(100, 20),
  "Redux Toolkit": reduxToolkit(100, 20),
  "lumenflux, one store of 500 actions": lumenflux(1, 500),
};

function open(name) {
  const file = join(folder, `${Object.keys(programs).indexOf(name)}.ts`);
  writeFileSync(file, programs[name]);
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022".split(" ");
  const sample = () => {
    const start = performance.now();
    // Throws unless it compiles.
    execFileSync(process.execPath, [compilers[6], ...flags, file], { stdio: "inherit" });
    return performance.now() - start;
  };
  return { sample, close: () => rmSync(file) };
}

export default async function () {
  mkdirSync(folder, { recursive: true });
  const rows = await interleave(Object.keys(programs), open, { launches: 1, warmUps: 1, samples: 5 });
  const targets = [atMost(rows, "lumenflux", 1, "Redux Toolkit")];
  return [{ title: "Type-checking 100 stores of 20 actions with TypeScript 6", unit: "ms", rows, targets }];
}
