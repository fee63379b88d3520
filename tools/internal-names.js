// Finds the property names that a build may shorten. It asks the type checker, so there is no list to keep.
import { join, resolve, sep } from "node:path";
import ts from "typescript";

const propertiesOf = (type, name) =>
  (type?.isUnion() ? type.types : [type]).map((part) => part?.getProperty(name)).filter(Boolean);

/** The properties that an identifier stands for: none if they are not known, `undefined` if it is no property name. */
function propertiesNamed(identifier, checker) {
  const { parent, text } = identifier;
  if (ts.isBindingElement(parent)) {
    const isKey = ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === identifier;
    return isKey ? propertiesOf(checker.getTypeAtLocation(parent.parent), text) : undefined;
  }
  if (parent.name !== identifier) return undefined;
  // A literal's keys mean what its context expects. Without a context, it may end up anywhere.
  if (ts.isObjectLiteralExpression(parent.parent) && ts.isObjectLiteralElement(parent)) {
    return propertiesOf(checker.getContextualType(parent.parent), text);
  }
  const isProperty =
    ts.isPropertyAccessExpression(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isParameterPropertyDeclaration(parent, parent.parent);
  return isProperty ? [checker.getSymbolAtLocation(identifier)].filter(Boolean) : undefined;
}

const options = { strict: true, module: "nodenext", target: "es2022", lib: ["es2022", "dom"], types: [] };

const isTagged = (node) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "internal");

const isIn = (path, node) => join(resolve(node.getSourceFile().fileName), sep).startsWith(join(path, sep));

/**
 * Sorts the property names in these files by whether a use refers to a private declaration, or is of any other kind.
 */
function sortUses(files, program, { privatePaths, taggedPath }) {
  const checker = program.getTypeChecker();
  const isHidden = (node) =>
    privatePaths.some((path) => isIn(path, node)) || (isIn(taggedPath, node) && [node, node.parent].some(isTagged));
  // A literal that is passed to a generic function is its own context, and declares nothing.
  const isPrivate = ({ declarations = [] }) =>
    declarations.length > 0 &&
    declarations.every((node) => !ts.isObjectLiteralExpression(node.parent) && isHidden(node));

  const [found, kept] = [new Set(), new Set()];
  function visit(node) {
    // In a type, a string is checked against the same declarations, and is never run.
    if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(node.parent)) kept.add(node.text);
    const properties = ts.isIdentifier(node) && propertiesNamed(node, checker);
    if (properties) (properties.length && properties.every(isPrivate) ? found : kept).add(node.text);
    ts.forEachChild(node, visit);
  }
  for (const file of files) visit(program.getSourceFile(file));
  return { found, kept };
}

/**
 * For each package, given as a list of files, the property names that refer to a private declaration wherever the
 * package uses them. That is one in the files and folders of `privatePaths`, or one in `taggedPath` that is marked as
 * internal. One use of any other kind keeps a name: on a public type, a built-in or an untyped object, or as a string.
 *
 * The others may import the first package. So a name of the first is shortened in all that use it, or in none.
 */
export function internalNames(packages, where) {
  const program = ts.createProgram(packages.flat(), ts.convertCompilerOptionsFromJson(options, ".").options);
  const all = packages.map((files) => sortUses(files, program, where));
  const isKeptByAny = (name) => all.some(({ found, kept }) => found.has(name) && kept.has(name));
  const isShared = (name) => all[0].found.has(name);
  return all.map(({ found, kept }) =>
    [...found].filter((name) => !(isShared(name) ? isKeptByAny(name) : kept.has(name))).sort(),
  );
}
