import { format } from "prettier";
import ts from "typescript";
import { createProgram } from "./compiler.js";

/** Some members of an exported constant, as the compiler infers them from a module's source. */
export async function inferredType(source, name, members) {
  const { program, fileOf } = createProgram({ "module.ts": source });
  const checker = program.getTypeChecker();
  const exported = checker.tryGetMemberInModuleExports(name, checker.getSymbolAtLocation(fileOf("module.ts")));
  const lines = members.map((member) => {
    const type = checker.getTypeOfSymbol(checker.getTypeOfSymbol(exported).getProperty(member));
    return `${member}: ${checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)};`;
  });
  return format(`const ${name}: {\n${lines.join("")}\n// …\n}`, { parser: "typescript", printWidth: 42 });
}
