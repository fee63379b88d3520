import { configureStore, createEntityAdapter, createSlice } from "@reduxjs/toolkit";
import { LitElement } from "lit";
import { ReduxController } from "../../page-tools.js";
import { counted, records, show, start } from "../page.js";

const adapter = createEntityAdapter();
const { actions, reducer } = createSlice({
  name: "records",
  initialState: adapter.getInitialState({}, records),
  reducers: { put: adapter.setOne },
});
const store = configureStore({ reducer });

class Row extends counted(LitElement) {
  // Faster than the adapter's `selectById`, which would memoise each of the ids.
  #record = new ReduxController(this, store, (state) => state.entities[this.key]);
  render() {
    return show(this.#record.value);
  }
}

await start(Row, { changeOne: (record) => store.dispatch(actions.put(record)) });
