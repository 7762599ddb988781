// Turns the terminal's mouse reports into `BUTTON*` states, and counts clicks.
import type { MouseToken } from "./key_sequences.ts";
import * as buttons from "../../buttons.ts";

/**
 * What the mouse did and where: C's `MEVENT`.
 *
 * @category Events and the mouse
 */
export interface MEvent {
  /** The device, which is always 0. */
  readonly id: number;
  /** The column on the screen. */
  readonly x: number;
  /** The row on the screen. */
  readonly y: number;
  /** Always 0. */
  readonly z: number;
  /** The `BUTTON*` bits of what happened and of the modifiers held. */
  readonly bstate: number;
}

export interface Gesture {
  action: "press" | "release" | "drag" | "move" | "wheel";
  button: "left" | "middle" | "right" | "up" | "down" | null;
}

/** One press of a button. Its drags and its release belong to it too. */
export interface Press {
  isHeld: boolean;
  /** The event loop that has got it. */
  loop?: object;
  /** The placements of the views that were under the mouse. */
  targets?: Set<object>;
}

/** The press that each of the terminal's mouse events belongs to. A program's own events have none. */
export const presses: WeakMap<object, Press> = new WeakMap();

/** Clicks on one cell within this many milliseconds of each other count together. */
export const MULTIPLE_CLICK_DELAY = 400;
const BITS_FOR_A_BUTTON = 5;

// The bits of a report's code.
const BUTTON = 3;
const SHIFT = 4;
const ALT = 8;
const CTRL = 16;
const MOTION = 32;
const WHEEL = 64;
const EXTRA = 128;

const BUTTON_NAMES = ["left", "middle", "right", null] as const;
const WHEEL_NAMES = ["up", "down", "left", "right"] as const;

function heldIn(code: number): number {
  return (code & SHIFT ? buttons.BUTTON_SHIFT : 0) | (code & ALT ? buttons.BUTTON_ALT : 0) |
    (code & CTRL ? buttons.BUTTON_CTRL : 0);
}

/** What happened in an event. Its bits do not tell all that the report's code does, if there is one. */
export function gestureOf({ bstate }: MEvent, code: number = BUTTON): Gesture {
  const button = BUTTON_NAMES[code & BUTTON];
  if (code & MOTION) return { action: button ? "drag" : "move", button };
  if (code & WHEEL) return { action: "wheel", button: WHEEL_NAMES[code & BUTTON] };
  const bit = 31 - Math.clz32(bstate & -bstate);
  const number = Math.floor(bit / BITS_FOR_A_BUTTON);
  if (number === 3 || number === 4) return { action: "wheel", button: WHEEL_NAMES[number - 3] };
  if (number < 0 || number > 4) return { action: "move", button: null };
  const isPress = 1 << (bit % BITS_FOR_A_BUTTON) === buttons.BUTTON1_PRESSED;
  return { action: isPress ? "press" : "release", button: BUTTON_NAMES[number] };
}

/** Whether it is a press of the left button, or a click where the mask leaves presses out. */
export function isClick({ action, button, bstate }: Gesture & MEvent): boolean {
  return button === "left" && action !== "wheel" &&
    (action === "press" || (bstate & buttons.BUTTON1_CLICKED) !== 0);
}

/** The event for a sideways turn of the wheel, which has no bit, if the mask wants the wheel. */
export function sidewaysEventOf(
  { code, isRelease, y, x }: MouseToken,
  mask: number,
): MEvent | null {
  const isSideways = (code & (EXTRA | WHEEL | MOTION)) === WHEEL && (code & BUTTON) > 1 &&
    !isRelease;
  const isWanted = mask & (buttons.BUTTON4_PRESSED | buttons.BUTTON5_PRESSED) && y >= 0 && x >= 0;
  return isSideways && isWanted ? { id: 0, x, y, z: 0, bstate: heldIn(code) } : null;
}

export class Mouse {
  mask = 0;
  /** What `getmouse` returns next. */
  latest: MEvent | null = null;
  /** The events behind the `KEY_MOUSE` codes that were pushed back, the next one last. */
  readonly pushedBack: MEvent[] = [];
  /** What `mouseinterval` has set. Until then, a press of any length makes a click. */
  interval: number | null = null;
  /** The latest press of each button. */
  readonly #presses: Press[] = [];
  #pressed = { button: 0, y: -1, x: -1, at: 0 };
  #beganOutside = false;
  #clicks = 0;
  #clickedAt = -Infinity;

  /** Call this when a `KEY_MOUSE` that was pushed back is read. Returns its event, if it has one. */
  takePushedBack(): MEvent | undefined {
    const event = this.pushedBack.pop();
    this.latest = event ?? this.latest;
    return event;
  }

  /** The press that a report begins, continues or ends. Call this before `interpret`. */
  follow({ code, isRelease }: MouseToken): Press | undefined {
    if (code & (EXTRA | WHEEL)) return undefined;
    const hasButton = (code & BUTTON) !== BUTTON;
    const button = hasButton ? code & BUTTON : this.#pressed.button;
    if (!isRelease && !(code & MOTION)) {
      if (this.#presses[button]) this.#presses[button].isHeld = false;
      return this.#presses[button] = { isHeld: true };
    }
    const press = this.#presses[button];
    if (!press?.isHeld) return undefined;
    // A move with no button also tells that it is up, in case the release was lost.
    press.isHeld = !isRelease && hasButton;
    return isRelease || hasButton ? press : undefined;
  }

  /** The event for a report, or null if the mask wants none of it. */
  interpret(report: MouseToken, mask: number): MEvent | null {
    const { code, y, x } = report;
    const happened = (code & MOTION ? buttons.REPORT_MOUSE_POSITION : this.#press(report, mask)) &
      mask;
    // A drag goes on and ends wherever the mouse is, unless it also began outside the screen.
    const isOutside = y < 0 || x < 0;
    const isHeld = report.isRelease || (code & MOTION && (code & BUTTON) !== BUTTON);
    if (!isHeld && !(code & (MOTION | WHEEL))) this.#beganOutside = isOutside;
    if (happened === 0 || (isOutside && (!isHeld || this.#beganOutside))) return null;
    return { id: 0, x: Math.max(x, 0), y: Math.max(y, 0), z: 0, bstate: happened | heldIn(code) };
  }

  #press({ code, isRelease, y, x }: MouseToken, mask: number): number {
    if (code & EXTRA || (code & WHEEL && (code & BUTTON) > 1)) return 0;
    if (code & WHEEL) {
      return isRelease ? 0 : code & 1 ? buttons.BUTTON5_PRESSED : buttons.BUTTON4_PRESSED;
    }
    // Without SGR reports, a release does not say of which button.
    const button = (code & BUTTON) === BUTTON ? this.#pressed.button : code & BUTTON;
    const forButton = (bit: number): number => bit << (BITS_FOR_A_BUTTON * button);
    const isSamePlace = button === this.#pressed.button && y === this.#pressed.y &&
      x === this.#pressed.x;
    if (!isRelease) {
      if (
        !isSamePlace ||
        performance.now() - this.#clickedAt > (this.interval ?? MULTIPLE_CLICK_DELAY)
      ) {
        this.#clicks = 0;
      }
      this.#pressed = { button, y, x, at: performance.now() };
      return forButton(buttons.BUTTON1_PRESSED);
    }
    const isLate = performance.now() - this.#pressed.at >= (this.interval ?? Infinity);
    if (!isSamePlace || isLate) return forButton(buttons.BUTTON1_RELEASED);
    const counted = forButton(buttons.BUTTON1_CLICKED << (this.#clicks++ % 3));
    this.#clickedAt = performance.now();
    return forButton(buttons.BUTTON1_RELEASED) |
      (counted & mask ? counted : forButton(buttons.BUTTON1_CLICKED));
  }
}
