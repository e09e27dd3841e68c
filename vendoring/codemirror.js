export { basicSetup } from "codemirror";
export { acceptCompletion, autocompletion, moveCompletionSelection } from "@codemirror/autocomplete";
export { undo } from "@codemirror/commands";
export { yaml } from "@codemirror/lang-yaml";
export { lintGutter, setDiagnostics } from "@codemirror/lint";
export { EditorView, keymap } from "@codemirror/view";
