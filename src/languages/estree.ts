// The entry point `termwright/estree`: JavaScript's syntax trees, as the ESTree specification has them up to ES2026.
import { language, type Language } from "../api/language.js";
import type { CaseDescription, Description } from "../rewrite/trees/description.js";

type Fields = NonNullable<CaseDescription["fields"]>;

/** Any node of an ESTree. */
export interface EstreeNode {
  readonly type: string;
}

function describe(): Description {
  const node = (symbol: string, fields: Fields = {}): CaseDescription => ({ symbol, fields });
  const operation: Fields = { operator: "string", left: "node", right: "node" };
  const callable: Fields = { id: "node?", params: "node[]", body: "node", generator: "boolean?", async: "boolean?" };
  const classParts: Fields = { id: "node?", superClass: "node?", body: "node" };
  const member: Fields = { key: "node", computed: "boolean?", value: "node?" };
  const loopOver: Fields = { left: "node", right: "node", body: "node" };
  const attributes = "node[]?";
  return {
    keep: ["start", "end", "loc", "range"],
    // Extensions such as JSX may hold plain JavaScript.
    descend: true,
    cases: {
      Program: node("Program", { body: "node[]", sourceType: "string?" }),
      Identifier: node("Name", { name: "string" }),
      PrivateIdentifier: node("PrivateName", { name: "string" }),
      Literal: {
        // A regular expression that the engine cannot compile has the value null, and only `regex` tells it from null.
        ...node("Literal", { value: "scalar", regex: "opaque?" }),
        create: (fields) => ({
          type: "Literal",
          ...fields,
          ...(typeof fields.value === "bigint" && { bigint: String(fields.value) }),
        }),
      },
      ThisExpression: node("This"),
      Super: node("Super"),
      MetaProperty: node("Meta", { meta: "node", property: "node" }),

      ArrayExpression: node("Array", { elements: "node?[]" }),
      ObjectExpression: node("Object", { properties: "node[]" }),
      Property: node("Property", { ...member, kind: "string", method: "boolean?", shorthand: "boolean?" }),
      FunctionExpression: node("Function", callable),
      ArrowFunctionExpression: node("Arrow", { ...callable, expression: "boolean" }),
      ClassExpression: node("Class", classParts),
      UnaryExpression: {
        ...node("Unary", { operator: "string", argument: "node" }),
        // It is always a prefix, so rules need not say so.
        create: (fields) => ({ type: "UnaryExpression", prefix: true, ...fields }),
      },
      UpdateExpression: node("Update", { operator: "string", prefix: "boolean", argument: "node" }),
      BinaryExpression: node("Binary", operation),
      LogicalExpression: node("Logical", operation),
      AssignmentExpression: node("Assign", operation),
      ConditionalExpression: node("Conditional", { test: "node", consequent: "node", alternate: "node" }),
      MemberExpression: node("Member", { object: "node", property: "node", computed: "boolean", optional: "boolean?" }),
      ChainExpression: node("Chain", { expression: "node" }),
      CallExpression: node("Call", { callee: "node", arguments: "node[]", optional: "boolean?" }),
      NewExpression: node("New", { callee: "node", arguments: "node[]" }),
      SequenceExpression: node("Sequence", { expressions: "node[]" }),
      SpreadElement: node("Spread", { argument: "node" }),
      YieldExpression: node("Yield", { argument: "node?", delegate: "boolean" }),
      AwaitExpression: node("Await", { argument: "node" }),
      ImportExpression: node("Import", { source: "node", options: "node?" }),
      TemplateLiteral: node("Template", { quasis: "node[]", expressions: "node[]" }),
      TemplateElement: node("Quasi", { value: "node", tail: "boolean" }),
      // The value of a TemplateElement, which has no type.
      Text: { has: "cooked", fields: { raw: "string", cooked: "string?" } },
      TaggedTemplateExpression: node("Tagged", { tag: "node", quasi: "node" }),

      ArrayPattern: node("ArrayPattern", { elements: "node?[]" }),
      ObjectPattern: node("ObjectPattern", { properties: "node[]" }),
      AssignmentPattern: node("Default", { left: "node", right: "node" }),
      RestElement: node("Rest", { argument: "node" }),

      ExpressionStatement: node("Statement", { expression: "node", directive: "string?" }),
      BlockStatement: node("Block", { body: "node[]" }),
      EmptyStatement: node("Empty"),
      DebuggerStatement: node("Debugger"),
      ReturnStatement: node("Return", { argument: "node?" }),
      ThrowStatement: node("Throw", { argument: "node" }),
      BreakStatement: node("Break", { label: "node?" }),
      ContinueStatement: node("Continue", { label: "node?" }),
      LabeledStatement: node("Labeled", { label: "node", body: "node" }),
      IfStatement: node("If", { test: "node", consequent: "node", alternate: "node?" }),
      SwitchStatement: node("Switch", { discriminant: "node", cases: "node[]" }),
      SwitchCase: node("Case", { test: "node?", consequent: "node[]" }),
      TryStatement: node("Try", { block: "node", handler: "node?", finalizer: "node?" }),
      CatchClause: node("Catch", { param: "node?", body: "node" }),
      WithStatement: node("With", { object: "node", body: "node" }),
      WhileStatement: node("While", { test: "node", body: "node" }),
      DoWhileStatement: node("DoWhile", { body: "node", test: "node" }),
      ForStatement: node("For", { init: "node?", test: "node?", update: "node?", body: "node" }),
      ForInStatement: node("ForIn", loopOver),
      ForOfStatement: node("ForOf", { ...loopOver, await: "boolean?" }),

      VariableDeclaration: node("Declare", { kind: "string", declarations: "node[]" }),
      VariableDeclarator: node("Binding", { id: "node", init: "node?" }),
      FunctionDeclaration: node("DeclareFunction", callable),
      ClassDeclaration: node("DeclareClass", classParts),
      ClassBody: node("ClassBody", { body: "node[]" }),
      MethodDefinition: node("Method", { ...member, kind: "string", static: "boolean" }),
      PropertyDefinition: node("Field", { ...member, static: "boolean" }),
      StaticBlock: node("StaticBlock", { body: "node[]" }),

      ImportDeclaration: node("DeclareImport", { specifiers: "node[]", source: "node", attributes }),
      ImportSpecifier: node("ImportName", { imported: "node", local: "node" }),
      ImportDefaultSpecifier: node("ImportDefault", { local: "node" }),
      ImportNamespaceSpecifier: node("ImportAll", { local: "node" }),
      ImportAttribute: node("Attribute", { key: "node", value: "node" }),
      ExportNamedDeclaration: node("Export", {
        declaration: "node?",
        specifiers: "node[]",
        source: "node?",
        attributes,
      }),
      ExportSpecifier: node("ExportName", { local: "node", exported: "node" }),
      ExportDefaultDeclaration: node("ExportDefault", { declaration: "node" }),
      ExportAllDeclaration: node("ExportAll", { exported: "node?", source: "node", attributes }),
    },
  };
}

/** The description behind `estree`, to extend or change. */
export const description: Description = /* @__PURE__ */ describe();

/**
 * The trees that acorn, espree, meriyah and others make.
 *
 * @example
 * estree.print({ type: "Identifier", name: "x" }); // 'Name("x")'
 */
export const estree = /* @__PURE__ */ language(description) as unknown as Language<Description, EstreeNode>;
