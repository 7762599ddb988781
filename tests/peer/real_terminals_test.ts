// Terminals other than xterm.js show every letter, each in its place.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { MOVING_TEXT_SIZE, movingText } from "../support/moving_text.ts";
import { COLS, LINES, Player, programs } from "../support/programs.ts";
import { runs, testWith } from "../support/system.ts";
import { type RealTerminal, TERMINALS } from "../support/terminals/mod.ts";

const encode = (text: string) => new TextEncoder().encode(text);

/** Runs each program on a new screen, and checks the terminal at each call of `refreshed`. */
async function assertShown(
  terminal: RealTerminal,
  [lines, cols]: readonly [number, number],
  plays: ((refreshed: () => void) => void)[],
) {
  const frames: Uint8Array[] = [];
  const wanted: curses.CChar[][][] = [];
  let bytes: number[] = [];
  const output = { writeSync: (more: Uint8Array) => (bytes.push(...more), more.length) };
  for (const play of plays) {
    curses.newterm(terminal.type, output, null, { lines, cols });
    play(() => {
      frames.push(Uint8Array.from(bytes));
      bytes = [];
      wanted.push(Array.from({ length: lines }, (_, y) => {
        return curses.mvwin_wchstr(curses.curscr, y, 0)!;
      }));
    });
    curses.endwin();
  }
  // What the terminal makes of each character when that is simply printed.
  const clusters = [...new Set(wanted.flat(2).map(({ chars }) => chars))];
  const printed = await terminal.show(
    2,
    70,
    clusters.map((one) => encode(`\x1b[H\x1b[2J ${one.replace(/\u200d$/, "")}`)),
  );
  const alone = new Map(clusters.map((one, i) => [one, printed[i][0].slice(1)]));
  const screens = await terminal.show(lines, cols, frames);
  assert(screens.length >= plays.length);
  wanted.forEach((rows, i) =>
    rows.forEach((row, y) => {
      let x = 0;
      for (const { chars: cluster, attrs } of row) {
        const width = curses.wcswidth(cluster);
        const [actual, expected] = [screens[i][y].slice(x, x + width), alone.get(cluster)!];
        // An emoji is cut short if the terminal makes it wider than we do, or near the edge.
        const spills = expected.slice(width).some((cell) => cell !== " ") || x + 6 > cols;
        if (!(spills && /\p{Emoji}/u.test(cluster)) && !(attrs & curses.A_INVIS)) {
          const where = `frame ${i}, cell ${y},${x} of "${
            row.map(({ chars }) => chars).join("")
          }": ${screens[i][y]}`;
          const sent = JSON.stringify(new TextDecoder().decode(frames[i]));
          assertEquals(actual.join(""), expected.slice(0, width).join(""), `${where}\n${sent}`);
        }
        x += width;
      }
    })
  );
}

const TEXTS = {
  "CJK and marks": ["あ", "漢", "한", "e\u0301", "か\u3099", "ที่"],
  "Indic text": ["漢", "हि", "न्दी", "स्त्री", "বাং", "ង្កា", "कीं"],
  "emoji": ["漢", "e\u0301", "❤️", "👨‍👩‍👧", "👍🏽", "🇯🇵", "1️⃣", "😀", "🏳️‍🌈", "❤\ufe0e"],
};

const draws = (...steps: (() => unknown)[]) => (refreshed: () => void) => {
  for (const step of steps) {
    step();
    curses.refresh();
    refreshed();
  }
};

for (const [name, terminal] of Object.entries(TERMINALS).filter(([name]) => name !== "tmux")) {
  for (const [kind, wide] of Object.entries(TEXTS)) {
    testWith(terminal.packages, `${name} shows random programs with ${kind}`, async () => {
      const plays = (await fc.sample(programs(wide), runs(40))).map(
        (calls) => (refreshed: () => void) => {
          const player = new Player(curses);
          for (const call of [...calls, ["doupdate"] as [string]]) {
            const isOk = player.play(call) === curses.OK;
            if (isOk && /^(wrefresh|prefresh|doupdate)$/.test(call[0])) refreshed();
          }
        },
      );
      await assertShown(terminal, [LINES, COLS], plays);
      await assertShown(terminal, MOVING_TEXT_SIZE, await fc.sample(movingText(wide), runs(25)));
    });
  }

  testWith(terminal.packages, `${name} keeps wide characters when text is deleted`, () => {
    const deleting = (text: string, count: number) =>
      draws(() => curses.addstr(text), () => {
        for (let i = 0; i < count; i++) curses.mvdelch(0, 0);
      });
    return assertShown(terminal, [2, 24], [
      deleting("a漢 the quick brown fox", 1),
      deleting("ab the quick brown x 漢Z", 2),
    ]);
  });

  testWith(
    terminal.packages,
    `${name} keeps a letter that cuts a wide one just after a scroll`,
    () => {
      const rows = ["漢 the quick brown fox", "jumps over the lazy dog", "and runs far, far away"];
      return assertShown(terminal, [4, 24], [
        draws(() => curses.addstr(rows.join("\n")), () => {
          curses.move(0, 0);
          curses.insertln();
          curses.mvaddstr(1, 0, "│");
          curses.addch(0x61 | curses.A_BOLD);
        }),
      ]);
    },
  );

  testWith(terminal.packages, `${name} neither wraps nor scrolls for a cluster at the edge`, () => {
    const clusters = [...Object.values(TEXTS).flat(), "🇯", "ी"];
    const plays = clusters.flatMap((cluster) =>
      [0, 1, 2].map((gap) =>
        draws(
          () => [0, 1].map((y) => curses.mvaddstr(y, 0, "abcdefghijklmnop")),
          () => [0, 1].map((y) => curses.mvaddstr(y, 16 - gap - curses.wcswidth(cluster), cluster)),
        )
      )
    );
    return assertShown(terminal, [2, 16], plays);
  });
}

const WORDS = Object.values({
  Devanagari: "हिन्दी स्त्री",
  Bengali: "বাংলা",
  Gurmukhi: "ਪੰਜਾਬੀ",
  Gujarati: "ગુજરાતી",
  Odia: "ଓଡ଼ିଆ",
  Tamil: "தமிழ் மொழி",
  Telugu: "తెలుగు స్త్రీలు",
  Kannada: "ಕನ್ನಡ ಭಾಷೆ",
  Malayalam: "മലയാളം സ്ത്രീ",
  Sinhala: "ශ්‍රී ලංකා",
  Thai: "ภาษาไทย น้ำ",
  Lao: "ພາສາລາວ",
  Tibetan: "བོད་སྐད",
  // Not U+103A, for which libvterm 0.1.4 takes a column.
  Myanmar: "ဗမာ ကြေးမုံ",
  Khmer: "ភាសាខ្មែរ ស្ត្រី",
  Hangul: "한국어",
  Japanese: "か\u3099っこう 日本語",
  Vietnamese: "Vie\u0323\u0302t",
});

for (const [name, terminal] of Object.entries(TERMINALS)) {
  testWith(terminal.packages, `${name} shows every letter of words in a box`, async () => {
    const [lines, cols] = [WORDS.length + 2, 24];
    const bytes: number[] = [];
    const output = { writeSync: (more: Uint8Array) => (bytes.push(...more), more.length) };
    curses.newterm(terminal.type, output, null, { lines, cols });
    curses.box(curses.stdscr, 0, 0);
    WORDS.forEach((word, y) => curses.mvaddstr(1 + y, cols - 1 - curses.wcswidth(word), word));
    curses.refresh();
    const [drawn] = await terminal.show(lines, cols, [Uint8Array.from(bytes)]);
    const [printed] = await terminal.show(lines, cols, [encode(`\r\n${WORDS.join("\r\n")}`)]);
    const letters = (row: string[]) => row.join("").replaceAll(" ", "");
    const edge = "─".repeat(cols - 2);
    assertEquals(drawn.map(letters), [
      `┌${edge}┐`,
      ...printed.slice(1, -1).map((row) => `│${letters(row)}│`),
      `└${edge}┘`,
    ]);
    if (name !== "tmux") {
      assertEquals(drawn.map((row) => row.at(-1)).join(""), `┐${"│".repeat(WORDS.length)}┘`);
    }
  });
}
