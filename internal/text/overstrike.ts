// Overstrike, with which `man` writes bold as `N BS N` and an underlined letter as `_ BS a`.
import { Ansi, startsSequence } from "./ansi.ts";
import { clusterAt, isControl } from "./unicode.ts";

const BLANK = /^(\s|\p{Cc}|$)/u;

/** The character at `start` and all that is struck over it, with the SGR codes that this means. */
function struckAt(text: string, start: number): { chars: string; codes: Set<number>; end: number } {
  let { end, width } = clusterAt(text, start);
  let chars = text.slice(start, end);
  const codes = new Set<number>();
  while (text[end] === "\b" && !BLANK.test(chars)) {
    // A wide character has one backspace after it, or one for each column.
    const from = end + (width === 2 && text[end + 1] === "\b" ? 2 : 1);
    const next = clusterAt(text, from);
    const over = text.slice(from, next.end);
    if (BLANK.test(over) || (over !== chars && over !== "_" && chars !== "_")) break;
    codes.add(over === chars ? 1 : 4);
    if (chars === "_") [chars, width] = [over, next.width];
    end = next.end;
  }
  return { chars, codes, end };
}

/** The text with sequences for bold and underline in place of overstrike. Other backspaces stay. */
export function resolveOverstrike(text: string): string {
  if (!text.includes("\b")) return text;
  const ansi = new Ansi();
  let result = "";
  let copied = 0;
  for (let at = 0; at < text.length;) {
    const unit = text.charCodeAt(at);
    if (isControl(unit)) {
      at = startsSequence(unit) ? ansi.read(text, at) : at + 1;
      continue;
    }
    const { chars, codes, end } = struckAt(text, at);
    if (codes.size > 0) {
      result += `${text.slice(copied, at)}\x1b[${
        [...codes].join(";")
      }m${chars}\x1b[0m${ansi.opening}`;
      copied = end;
    }
    at = end;
  }
  return result + text.slice(copied);
}
