// Real pixels on a pseudo-terminal, where signals can cut an upload.
import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import jpeg from "npm:jpeg-js@0.4.4";
import pngjs from "npm:pngjs@7.0.0";
import { graphicsIn, placeholdersOn, solid } from "../support/pictures.ts";
import { BOTH_WAYS, type Pty, ptyTest, task } from "../support/pty.ts";

function nameItKitty(pty: Pty): void {
  pty.screen.xterm.parser.registerCsiHandler(
    { prefix: ">", final: "q" },
    () => (pty.type("\x1bP>|kitty(0.41.1)\x1b\\"), true),
  );
}

/** Shows a picture of 3,000 × 3,000 pixels at the first key. */
const program = (place: string) =>
  `const picture = new curses.Picture({ width: 3000, height: 3000, data: new Uint8Array(36e6).fill(255) });
  await curses.wrapper(async (stdscr) => {
    await curses.query_terminal();
    curses.addstr("ready");
    for await (const _ of curses.events()) curses.erase(), picture.draw(curses.pane(stdscr, ${place}));
  });`;

for (const flags of BOTH_WAYS) {
  ptyTest(
    `a signal in the middle of an upload ends that and restores, with flags [${flags}]`,
    async (pty) => {
      nameItKitty(pty);
      await pty.run(program("{}"), { flags }).shows("ready");
      pty.screen.xterm.parser.registerCsiHandler(
        { prefix: "?", final: "h" },
        () => (pty.isStalled = true, false),
      );
      pty.type("x");
      await pty.until("began", () => pty.isStalled);
      pty.kill("SIGTERM");
      await pty.idle();
      pty.isStalled = false;
      assertEquals(await pty.ended(), "SIGTERM");
      pty.assertGivenBack();
      const ending = pty.screen.sent.slice(-300).replaceAll("\x1b", "^");
      assert(/\^\\\^_Gq=2,m=0;\^\\\^_Gq=2,a=d[^]*\^\[\?1049l/.test(ending), ending);
    },
  );
}

const SMALL = `new curses.Picture({ width: 1, height: 1, data: new Uint8Array(4).fill(255) })`;
const showing = (options = "{}") =>
  `curses.initscr(${options}); await curses.query_terminal();
  ${SMALL}.draw(curses.pane(curses.stdscr, { lines: 1 })); curses.refresh();`;
/** How often synchronized output was ended where it had not begun. */
const nudgesOn = ({ screen: { sent } }: Pty) =>
  sent.split("?2026l").length - sent.split("?2026h").length;

for (const flags of BOTH_WAYS) {
  for (const wait of ["curses.getch()", "await curses.events().next()", "curses.napms(1e6)"]) {
    ptyTest(`writes follow an image during ${wait}, with flags [${flags}]`, async (pty) => {
      nameItKitty(pty);
      pty.run(`${showing()} ${wait}; curses.endwin();`, { flags });
      await pty.until("wrote again", () => nudgesOn(pty) >= 2);
      if (wait.includes("napms")) return;
      await pty.idle();
      pty.type("x");
      assertEquals(await pty.ended(), 0);
      pty.assertGivenBack();
    });
  }

  for (const name of ["kitty", "another"]) {
    ptyTest(
      `Ctrl-C on an inline screen ends a transfer only on kitty: ${name}, [${flags}]`,
      async (pty) => {
        if (name === "kitty") nameItKitty(pty);
        const wait = `curses.mvaddstr(1, 0, "ready"); curses.getch();`;
        await pty.run(showing("{ inline: 2 }") + wait, { flags }).shows("ready");
        pty.type("\x03");
        await pty.ended();
        assertEquals(pty.screen.sent.includes("\x1b\\\x1b_Gq=2,m=0;\x1b\\"), name === "kitty");
      },
    );
  }
}

ptyTest("the writes that follow an image keep no process alive", async (pty) => {
  nameItKitty(pty);
  // With each timer made endless, one that counted would never let the process end.
  pty.run(`${showing()} const real = setTimeout; globalThis.setTimeout = (fn) => real(fn, 1e9);
    curses.wrefresh(curses.curscr);`);
  assertEquals(await pty.ended(), 0);
  pty.assertGivenBack();
});

ptyTest(
  "Ctrl-Z deletes a picture, and fg shows it again, in the pixels of the terminal's cells",
  async (pty) => {
    nameItKitty(pty);
    pty.resize(24, 80, 20, 10);
    await pty.shell(`"$@"; echo paused; read line; fg`, program("{ lines: 1, cols: 2 }")).shows(
      "ready",
    );
    pty.type("x");
    await pty.shows("\u{10eeee}");
    pty.type("\x1a");
    await pty.shows("paused");
    assertEquals(graphicsIn(pty.screen.sent).commands, ["upload 20x20 in 2x1", "delete"]);
    pty.type("\n");
    await pty.shows("\u{10eeee}");
    assertEquals(placeholdersOn(pty.screen)[0], "[00][01]");
  },
);

ptyTest(
  "the viewer shows PNG and JPEG files, and names the cause for those that it cannot read",
  async (pty) => {
    const image = solid(40, 20, 0xff0000);
    const png = pngjs.PNG.sync.write({ ...image, data: Buffer.from(image.data) });
    const files = [
      [pty.file("red.png", png), "40 × 20"],
      [pty.file("named.png", jpeg.encode(solid(16, 16, 0xff), 100).data), "16 × 16"],
      [pty.file("cut.png", png.subarray(0, 50)), "damaged"],
      [pty.file("text.jpg", "GIF89a"), "no PNG or JPEG"],
      [pty.file("empty.png", ""), "it is empty"],
      ["docs", "it is a folder"],
      ["missing.png", "no such file"],
    ];
    pty.resize(24, 200);
    pty.start(task("view", ...files.map(([path]) => path)), { env: { COLORTERM: "truecolor" } });
    for (const [i, [, text]] of files.entries()) {
      await pty.shows(text);
      if (i === 0) assertEquals(pty.screen.look(12, 130), `▀ fg=${0xff0000} bg=${0xff0000}`);
      pty.type("\x1b[B");
    }
    pty.type("q");
    assertEquals(await pty.ended(), 0);
    pty.assertGivenBack();
  },
);
