// A pane of YAML, in CodeMirror.
import {
  EditorView,
  acceptCompletion,
  autocompletion,
  basicSetup,
  keymap,
  lintGutter,
  moveCompletionSelection,
  setDiagnostics,
  undo,
  yaml,
} from "/vendor/codemirror.js";

/** The suggestion that is chosen, or else the first. */
function takeSuggestion(view) {
  return acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view));
}

export class Pane {
  constructor(parent, label, text, onChange, complete = () => null) {
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        basicSetup,
        yaml(),
        lintGutter(),
        // Nothing is chosen for the typist, so Enter ends the line as it was typed.
        autocompletion({ override: [complete], selectOnOpen: false, interactionDelay: 0 }),
        keymap.of([{ key: "Tab", run: takeSuggestion }]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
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

  undo() {
    undo(this.view);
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
