import { bindActionCreators, configureStore, createEntityAdapter, createSlice } from "@reduxjs/toolkit";
import { LitElement } from "lit";
import { ReduxController } from "../../page-tools.js";
import { marked } from "../operations.js";
import { RowBase, showIds, showRow, start } from "../page.js";

const adapter = createEntityAdapter();
const { actions, reducer } = createSlice({
  name: "table",
  initialState: adapter.getInitialState({ selected: undefined }),
  reducers: {
    replace: adapter.setAll,
    append: adapter.addMany,
    mark({ entities }, { payload: ids }) {
      for (const id of ids) entities[id].label = marked(entities[id]).label;
    },
    select(state, { payload: id }) {
      state.selected = id;
    },
    swap({ ids }, { payload: [one, other] }) {
      [ids[one], ids[other]] = [ids[other], ids[one]];
    },
    remove: adapter.removeOne,
  },
});
const store = configureStore({ reducer });

class Row extends RowBase {
  static properties = { key: {} };
  #row = new ReduxController(this, store, (state) => state.entities[this.key]);
  #isSelected = new ReduxController(this, store, (state) => state.selected === this.key);
  render() {
    return showRow(this.#row.value, this.#isSelected.value);
  }
}

class Table extends LitElement {
  #ids = new ReduxController(this, store, (state) => state.ids);
  render() {
    return showIds(this.#ids.value);
  }
}

start(Table, Row, () => bindActionCreators(actions, store.dispatch));
