// Saving and restoring the terminal's modes, and the finer ones among them.
import { toFlag, toInt } from "./internal/args.ts";
import type { InputMode } from "./internal/device.ts";
import type { Terminal } from "./internal/terminal.ts";
import { currentTerminal } from "./internal/window/current.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/** What a tty's settings hold of a program's modes. Echo and `nl` are the library's own doing. */
interface SavedModes {
  inputMode: InputMode;
  halfDelay: number;
  flushes: boolean | null;
}

const programModes = new WeakMap<Terminal, SavedModes>();
const savedModes = new WeakMap<Terminal, SavedModes>();

function modesOf({ inputMode, halfDelay, device }: Terminal): SavedModes {
  return { inputMode, halfDelay, flushes: device.discipline?.flushes ?? null };
}

function setModes(terminal: Terminal, { inputMode, halfDelay, flushes }: SavedModes): Status {
  if (terminal.device.discipline) terminal.device.discipline.flushes = flushes;
  terminal.setInputMode(inputMode);
  terminal.halfDelay = halfDelay;
  return OK;
}

/** Saves the input mode, such as {@linkcode raw}, for {@linkcode reset_prog_mode}. */
export function def_prog_mode(): Status {
  programModes.set(currentTerminal(), modesOf(currentTerminal()));
  return OK;
}

/**
 * Sets the modes that {@linkcode def_prog_mode} saved, or else the program's latest. After
 * {@linkcode endwin} it takes the keyboard again, and the next refresh takes the screen.
 */
export function reset_prog_mode(): Status {
  const terminal = currentTerminal();
  terminal.resume();
  return setModes(terminal, programModes.get(terminal) ?? modesOf(terminal));
}

/**
 * Takes the terminal's present settings as the shell's, which {@linkcode endwin} restores. Starting
 * curses does that by itself. Without `--allow-ffi` the settings cannot be read, and it has no effect.
 */
export function def_shell_mode(): Status {
  currentTerminal().device.discipline?.save();
  return OK;
}

/** Gives the terminal the shell's settings until {@linkcode reset_prog_mode}, and keeps the screen. */
export function reset_shell_mode(): Status {
  const { device, isEnded } = currentTerminal();
  if (isEnded) return OK;
  if (device.discipline) device.discipline.restore();
  else device.setInputMode("line", true);
  return OK;
}

/** Saves the input mode, such as {@linkcode raw}, for {@linkcode resetty}. */
export function savetty(): Status {
  savedModes.set(currentTerminal(), modesOf(currentTerminal()));
  return OK;
}

/** Sets the modes that {@linkcode savetty} saved, or gives `ERR` if it has not. */
export function resetty(): Status {
  const saved = savedModes.get(currentTerminal());
  return saved ? setModes(currentTerminal(), saved) : ERR;
}

/**
 * Says whether Ctrl-C and its kin discard the input and output that the terminal has queued. That is
 * a setting of a Unix tty, so it has no effect elsewhere, or without `--allow-ffi`.
 *
 * @param win Ignored, as in C.
 */
export function intrflush(win: Window | null, on: boolean): Status {
  surfaceOf(win);
  return setModes(currentTerminal(), { ...modesOf(currentTerminal()), flushes: toFlag(on) });
}

/** Has Ctrl-C and its kin discard what the terminal has queued. See {@linkcode intrflush}. */
export function qiflush(): Status {
  return intrflush(null, true);
}

/** Has Ctrl-C and its kin keep what the terminal has queued. See {@linkcode intrflush}. */
export function noqiflush(): Status {
  return intrflush(null, false);
}

/**
 * Says whether typed bytes keep their eighth bit, as they do at first. UTF-8 needs it.
 *
 * @param win Ignored, as in C.
 */
export function meta(win: Window | null, on: boolean): Status {
  surfaceOf(win);
  currentTerminal().keyboard.keepsEighthBit = toFlag(on);
  return OK;
}

/** Has no effect: an update is a single write, which typed input has no chance to cut short. */
export function typeahead(fd: number): Status {
  return Number.isNaN(toInt(fd)) ? ERR : OK;
}
