// The keys of a text box: what each does, and up to where.
import { type Editor, LETTER, NOT_BLANK } from "./editor.ts";

/** Gives the offset that a key moves to, or deletes up to. */
export type Target = (editor: Editor, isMasked: boolean) => number;

export type Binding =
  /** A move that `leavesSelection` stops at that end of the selection, if there is one. */
  | { action: "move"; target: Target; leavesSelection?: "start" | "end" }
  | { action: "move vertically"; sign: 1 | -1; unit: "row" | "page" }
  | { action: "delete" | "cut"; target: Target }
  | { action: "put back" | "undo" | "break line" };

const textStart: Target = () => 0;
const textEnd: Target = (editor) => editor.text.length;
const lineStart: Target = (editor) => editor.lineAt(editor.cursor)[0];
const lineEnd: Target = (editor) => editor.lineAt(editor.cursor)[1];
const previous: Target = (editor) => editor.before(editor.cursor);
const next: Target = (editor) => editor.after(editor.cursor);
const backspaceStart: Target = (editor) => editor.backspaceStart();

/** At the end of a line, Ctrl-K cuts the line end. */
const restOfLine: Target = (editor, isMasked) =>
  Math.max(lineEnd(editor, isMasked), next(editor, isMasked));

/** A masked text is one word, so that its words stay hidden. */
function wordEdge(step: -1 | 1, letter: RegExp): Target {
  const end = step < 0 ? textStart : textEnd;
  return (editor, isMasked) => isMasked ? end(editor, isMasked) : editor.wordEdge(step, letter);
}

const wordStart = wordEdge(-1, LETTER);
const wordEnd = wordEdge(1, LETTER);

const BINDINGS = new Map(Object.entries<Binding>({
  "left": { action: "move", target: previous, leavesSelection: "start" },
  "ctrl+b": { action: "move", target: previous },
  "right": { action: "move", target: next, leavesSelection: "end" },
  "ctrl+f": { action: "move", target: next },
  "ctrl+left": { action: "move", target: wordStart },
  "alt+left": { action: "move", target: wordStart },
  "alt+b": { action: "move", target: wordStart },
  "ctrl+right": { action: "move", target: wordEnd },
  "alt+right": { action: "move", target: wordEnd },
  "alt+f": { action: "move", target: wordEnd },
  "home": { action: "move", target: lineStart },
  "ctrl+a": { action: "move", target: lineStart },
  "end": { action: "move", target: lineEnd },
  "ctrl+e": { action: "move", target: lineEnd },
  "ctrl+home": { action: "move", target: textStart },
  "ctrl+end": { action: "move", target: textEnd },
  "up": { action: "move vertically", sign: -1, unit: "row" },
  "down": { action: "move vertically", sign: 1, unit: "row" },
  "pageup": { action: "move vertically", sign: -1, unit: "page" },
  "pagedown": { action: "move vertically", sign: 1, unit: "page" },
  "backspace": { action: "delete", target: backspaceStart },
  "shift+backspace": { action: "delete", target: backspaceStart },
  "delete": { action: "delete", target: next },
  "ctrl+d": { action: "delete", target: next },
  "ctrl+w": { action: "cut", target: wordEdge(-1, NOT_BLANK) },
  "alt+backspace": { action: "cut", target: wordStart },
  "ctrl+backspace": { action: "cut", target: wordStart },
  "alt+d": { action: "cut", target: wordEnd },
  "ctrl+delete": { action: "cut", target: wordEnd },
  "ctrl+u": { action: "cut", target: lineStart },
  "ctrl+k": { action: "cut", target: restOfLine },
  "ctrl+y": { action: "put back" },
  "ctrl+_": { action: "undo" },
  "ctrl+z": { action: "undo" },
  "enter": { action: "break line" },
  "shift+enter": { action: "break line" },
}));

export function bindingOf(id: string): Binding | undefined {
  return BINDINGS.get(id);
}

/** The move of a key that is held with Shift. With Alt and a letter, the Shift is in the letter. */
export function shiftedMoveOf(id: string): Binding | undefined {
  const binding = BINDINGS.get(id.replace("shift+", "").toLowerCase());
  return binding?.action === "move" || binding?.action === "move vertically" ? binding : undefined;
}
