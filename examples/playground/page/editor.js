import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { linter, lintGutter } from "@codemirror/lint";
import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import { Runner } from "./runner.js";

const NAME = /^[\p{ID_Start}_][\p{ID_Continue}']*/u;
const STATEMENTS = new Set(
  "rule axiom data codata fun use ac comm sum solve eval optimize prove disprove step strategy pred clause sort verify".split(
    " ",
  ),
);
const KEYWORDS = new Set("when where by forall exists fn and or not xor if true false".split(" "));
const TOKENS = [
  [/^#.*/, "comment"],
  [/^"(?:[^"\\]|\\.)*"?/, "string"],
  [/^'(?:[^'\\]|\\.)*'?/, null],
  [/^\?[\p{ID_Continue}']*/u, "variableName"],
  [/^(?:0x[\da-f]+|0b[01]+|\d+(?:\.\d+)?(?:e[+-]?\d+)?)(?:u\d+)?/i, "number"],
  [/^[-+*/%^=<>!&|~:−×→≤≥≠]+/, "operator"],
];

const language = StreamLanguage.define({
  languageData: { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", '"'] } },
  token(stream) {
    if (stream.eatSpace()) return null;
    for (const [pattern, style] of TOKENS) if (stream.match(pattern)) return style;
    const first = stream.column() === stream.indentation();
    const [name] = stream.match(NAME) ?? [stream.next()];
    if (KEYWORDS.has(name) || (first && STATEMENTS.has(name))) return "keyword";
    return /^\p{Lu}/u.test(name) ? "typeName" : null;
  },
});

const colours = HighlightStyle.define(
  ["comment", "string", "variableName", "number", "operator", "keyword", "typeName"].map((name) => ({
    tag: tags[name],
    class: `token-${name}`,
  })),
);

/** The text may have been edited since the place was reported. */
function offsetOf(doc, { line, column = 1 }) {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return Math.min(from + column - 1, to);
}

function errorsAtTheirPlace() {
  const checker = new Runner();
  const diagnose = async ({ state }) => {
    const { failed, done = [] } = await checker.start({ job: "check", source: state.doc.toString() });
    const mark = (severity, place) => {
      const from = offsetOf(state.doc, place);
      const lineEnd = state.doc.lineAt(from).to;
      const to = severity === "warning" ? lineEnd : Math.max(state.wordAt(from)?.to ?? from, from + 1);
      return { from, to: Math.min(to, lineEnd), severity, message: place.message };
    };
    return failed?.line ? [mark("error", failed)] : done.map((warning) => mark("warning", warning));
  };
  return [linter(diagnose, { delay: 300 }), lintGutter()];
}

export function createEditor(parent, onChange) {
  const view = new EditorView({
    parent,
    extensions: [
      // The page runs the file on this key, so it must not add a line too.
      Prec.highest(keymap.of(["Ctrl-Enter", "Meta-Enter"].map((key) => ({ key, run: () => true })))),
      basicSetup,
      language,
      syntaxHighlighting(colours),
      errorsAtTheirPlace(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Theory" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ],
  });
  return {
    get text() {
      return view.state.doc.toString();
    },
    set text(insert) {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, selection: { anchor: 0 } });
    },
    goTo(place) {
      view.dispatch({ selection: { anchor: offsetOf(view.state.doc, place) }, scrollIntoView: true });
      view.focus();
    },
  };
}
