// JavaScript's syntax trees, as acorn makes them. Imports and the text of templates hold no expressions, so they stay opaque.
import { language } from "termwright";

const node = (symbol, fields = {}) => ({ symbol, fields });
const operation = { operator: "string", left: "node", right: "node" };
const callable = { id: "node?", params: "node[]", body: "node", generator: "boolean", async: "boolean" };
const classParts = { id: "node?", superClass: "node?", body: "node" };
const member = { key: "node", computed: "boolean", value: "node?" };
const loopOver = { left: "node", right: "node", body: "node" };

export const estree = language({
  keep: ["start", "end", "loc"],
  cases: {
    Program: node("Program", { body: "node[]" }),
    Identifier: node("Name", { name: "string" }),
    PrivateIdentifier: node("PrivateName", { name: "string" }),
    // A regular expression that this engine cannot compile has the value null, and only `regex` tells it from null.
    Literal: node("Literal", { value: "scalar", regex: "opaque?" }),
    ThisExpression: node("This"),
    Super: node("Super"),

    ArrayExpression: node("Array", { elements: "node?[]" }),
    ObjectExpression: node("Object", { properties: "node[]" }),
    Property: node("Property", { ...member, kind: "string", method: "boolean", shorthand: "boolean" }),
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
    TaggedTemplateExpression: node("Tagged", { tag: "node", quasi: "node" }),

    ArrayPattern: node("ArrayPattern", { elements: "node?[]" }),
    ObjectPattern: node("ObjectPattern", { properties: "node[]" }),
    AssignmentPattern: node("Default", { left: "node", right: "node" }),
    RestElement: node("Rest", { argument: "node" }),

    ExpressionStatement: node("Statement", { expression: "node", directive: "string?" }),
    BlockStatement: node("Block", { body: "node[]" }),
    EmptyStatement: node("Empty"),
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
    ExportDefaultDeclaration: node("ExportDefault", { declaration: "node" }),
    ExportNamedDeclaration: node("Export", { declaration: "node?", specifiers: "node[]", source: "node?" }),
  },
});
