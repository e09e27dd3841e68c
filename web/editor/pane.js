// A pane of YAML, in CodeMirror.
import { EditorState, EditorView, basicSetup, lintGutter, setDiagnostics, yaml } from "/vendor/codemirror.js";

export class Pane {
  constructor(parent, label, text, onChange, complete = () => null) {
    const completions = [{ autocomplete: complete }];
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        basicSetup,
        yaml(),
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorState.languageData.of(() => completions),
        EditorView.updateListener.of((update) => update.docChanged && onChange()),
      ],
    });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** As one change, which can be undone. */
  set text(text) {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, userEvent: "replace" });
  }

  mark(remarks) {
    const { state } = this.view;
    const onLines = remarks.filter(({ line }) => line >= 1 && line <= state.doc.lines);
    const diagnostics = onLines.map(({ line, severity, message }) => {
      const { from, to } = state.doc.line(line);
      return { from, to, severity, message };
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }
}
