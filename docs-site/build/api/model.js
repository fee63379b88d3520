// Reads the published declarations and their JSDoc with TypeDoc.
import { join, relative } from "node:path";
import { Application, Converter, ReferenceReflection, ReflectionKind, TypeScript as ts } from "typedoc";
import { load as includeMissingExports } from "typedoc-plugin-missing-exports";
import { siteRoot } from "../paths.js";
import { entryPoints } from "./entry-points.js";

/** A member such as `pull?: undefined` only says that one side of a union lacks it. */
const isPresent = ({ type }) => type?.name !== "undefined";

/** The members of the object types that a type is made of, or that a conditional type gives. */
function membersOfType(type) {
  const parts = type?.types ?? (type?.trueType && [type.trueType]);
  return parts?.flatMap(membersOfType) ?? (type?.declaration ? membersOf(type.declaration) : []);
}

/** The members of a class, an interface or an alias, or of a function's result. */
const membersOf = (reflection) =>
  reflection.children ?? [reflection, ...(reflection.signatures ?? [])].flatMap(({ type }) => membersOfType(type));

const descendants = (node) => [node, ...node.getChildren().flatMap(descendants)];

const namesBase = (name) => ts.isHeritageClause(name.parent.parent);

/**
 * The exports of each entry point. An item has its `name`, syntax `nodes`, TypeDoc `comments`, `members`, and `uses`:
 * the items that its declaration names, exported or not. An exported one has the `slug` of its page.
 */
export async function readApi() {
  const app = await Application.bootstrap({
    entryPoints: entryPoints.map(({ types }) => types.replaceAll("\\", "/")),
    tsconfig: join(import.meta.dirname, "tsconfig.json"),
    basePath: siteRoot,
    readme: "none",
    sort: ["source-order"],
    excludeExternals: true,
    disableGit: true,
    disableSources: true,
    logLevel: "Error",
  });
  includeMissingExports(app);

  const symbols = new Map();
  let checker;
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    symbols.set(reflection, context.getSymbolFromReflection(reflection));
    checker = context.checker;
  });
  const project = await app.convert();
  if (!project) throw new Error("TypeDoc could not read the declarations. Run `npm run build:library` first.");

  const describe = (reflection) => ({
    name: reflection.name,
    nodes: symbols.get(reflection)?.declarations ?? [],
    comments: [reflection, ...reflection.getAllSignatures()].map(({ comment }) => comment).filter(Boolean),
    // A property that holds a function has that function's signatures on its type.
    signatures: [reflection, reflection.type?.declaration].flatMap((owner) => owner?.getAllSignatures() ?? []),
    members: membersOf(reflection).filter(isPresent).map(describe),
  });
  const resolve = (symbol) => (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

  const items = new Map();
  const itemOf = (child) => {
    const reflection = child instanceof ReferenceReflection ? child.getTargetReflectionDeep() : child;
    const symbol = resolve(symbols.get(reflection));
    if (!items.has(symbol)) items.set(symbol, describe(reflection));
    return items.get(symbol);
  };
  const modules = entryPoints.map((entry) => {
    const isEntry = (module) => !relative(symbols.get(module).valueDeclaration.fileName, entry.types);
    const { children = [] } = project.children.find(isEntry);
    const isHidden = (child) => child.kindOf(ReflectionKind.Module);
    children.filter(isHidden).forEach((hidden) => hidden.children?.forEach(itemOf));
    const exports = children.filter((child) => !isHidden(child)).map(itemOf);
    for (const item of exports) item.slug ??= entry.slug;
    return { ...entry, exports };
  });

  const itemNamed = (name) => items.get(resolve(checker.getSymbolAtLocation(name)));
  for (const item of items.values()) {
    const names = item.nodes.flatMap(descendants).filter(ts.isIdentifier);
    // An exported base is linked to. The members of any other are listed as the item's own.
    const used = names.filter((name) => !namesBase(name) || itemNamed(name)?.slug).map(itemNamed);
    item.uses = [...new Set(used)].filter((other) => other && other !== item);
    const linked = item.uses.filter(({ slug }) => slug).flatMap(({ nodes }) => nodes);
    item.members = item.members.filter(({ nodes }) => !linked.includes(nodes[0]?.parent));
  }
  return modules;
}
