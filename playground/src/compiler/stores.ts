// Describes each store and defined action of a project, for the type view and the controls.
import type TS from "typescript-5";
import type { StoreDescription } from "./description.ts";
import { findStores, type ProjectStore } from "./find-stores.ts";
import { payloadOf, takesAnything } from "./payload.ts";
import { printStore } from "./store-lines.ts";
import { actionsOf, definitionOf, typeOfMember } from "./store-types.ts";
import { placeAt, ts } from "./typescript.ts";

function controlsOf(checker: TS.TypeChecker, store: ProjectStore): Pick<StoreDescription, "actions" | "faulty"> {
  if (store.kind === "action") {
    return { faulty: false, actions: [{ name: store.name, payload: payloadOf(checker, store.wrapper) }] };
  }
  const handlers = typeOfMember(checker, definitionOf(checker, store.value), "actions");
  let faulty = false;
  const actions = actionsOf(checker, store).map((action) => {
    const { name } = action;
    const helper = checker.getTypeOfSymbol(action);
    if (store.kind === "class store" || !takesAnything(checker, helper))
      return { name, payload: payloadOf(checker, helper) };
    // Code with a type error runs, so where a helper has lost its payload's type, the form is made from the handler.
    faulty = true;
    return { name, payload: payloadOf(checker, typeOfMember(checker, handlers, name) ?? helper) };
  });
  return { faulty, actions };
}

export function describeStores(checker: TS.TypeChecker, sources: TS.SourceFile[], root: string): StoreDescription[] {
  return findStores(checker, sources, root).map((store) => {
    const { name, address, node } = store;
    const label = ts.isExportAssignment(node) ? node : (ts.getNameOfDeclaration(node as TS.Declaration) ?? node);
    const home = placeAt(node.getSourceFile(), label.getStart(), root);
    return { ...home, name, address, ...printStore(checker, store, home, root), ...controlsOf(checker, store) };
  });
}
