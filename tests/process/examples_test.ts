// The demo, hello world and the dashboard, through their tasks.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Pty, ptyTest, task } from "../support/pty.ts";
import { resetConnections } from "../support/sockets.ts";
import { ROOT, run } from "../support/system.ts";

/** Waits for a frame with these corners around the whole terminal. */
function framed(pty: Pty, corners: string): Promise<void> {
  return pty.until(`had the corners ${corners}`, () => {
    const { rows, cols } = pty.screen.xterm;
    const cells = [0, rows - 1].flatMap((y) => [0, cols - 1].map((x) => pty.screen.cell(y, x)));
    return cells.map((cell) => cell.getChars()).join("") === corners;
  });
}

async function quit(pty: Pty): Promise<void> {
  pty.type("q");
  assertEquals(await pty.ended(), 0);
  pty.assertGivenBack();
}

ptyTest(
  "the demo shows its boxes and its pop-up, pans its pad and follows a resize",
  async (pty) => {
    pty.start(task("demo"));
    await framed(pty, "╔╗╚╝");
    for (
      const text of [
        "@x/curses",
        "┌─ Symbols",
        "┏━ Text",
        "こんにちは",
        "cafe\u0301",
        "🎉",
        "╟─",
        "行0 列25",
      ]
    ) {
      await pty.shows(text);
    }
    pty.type("p");
    await pty.shows("日 ╭─ Panel");
    pty.type("p");
    await pty.shows("日本語 こんにちは世界");
    pty.type("\x1b[F");
    await pty.shows("行999 列25");
    pty.type("\x1b[C".repeat(26));
    await pty.shows("│ 999 列25");
    pty.resize(30, 101);
    await framed(pty, "╔╗╚╝");
    pty.resize(5, 12);
    await framed(pty, "╔╗╚╝");
    await quit(pty);
  },
);

Deno.test("the demo prints its first screen when its output is not a terminal", () => {
  const rows = run(Deno.execPath(), ["task", "demo"], { cwd: ROOT }).trimEnd().split("\n");
  assertEquals([rows.length, rows[0].split(" ═")[0], rows[23].at(-1)], [24, "╔═ @x/curses", "╝"]);
  assertStringIncludes(rows.join(), "👨‍👩‍👧");
});

ptyTest("hello world greets until a key is pressed", async (pty) => {
  pty.start(task("hello"));
  await pty.shows("Hello, 世界");
  pty.resize(10, 30);
  await framed(pty, "╭╮╰╯");
  await quit(pty);
});

ptyTest(
  "the dashboard draws on a timer, in 24-bit colour, and takes keys meanwhile",
  async (pty) => {
    pty.start(task("dashboard"), { env: { COLORTERM: "truecolor" } });
    await pty.until("sampled twice", () => /Sample (?!1 )\d/.test(pty.screen.text()));
    for (const joint of "┬┴├┤") await pty.shows(joint);
    assert(pty.screen.cell(4, 2).isFgRGB() && /[⠁-⣿]/.test(pty.screen.text()));
    pty.type("\x1b[B ");
    await pty.shows("┬─ Memory");
    await pty.shows("Paused");
    pty.resize(15, 60);
    await framed(pty, "╭╮╰╯");
    await quit(pty);
  },
);

const PICK = `"${Deno.execPath()}" run --allow-ffi --allow-env examples/pick.ts`;

ptyTest(
  "the picker searches while lines arrive, edits by clusters, and prints the choice",
  async (pty) => {
    const wait = `until [ -s ${pty.file("seen", "")} ]; do sleep 0.02; done`;
    const feed = String.raw`(printf 'apple\nbanana 👍🏽\r\n'; ${wait}; printf 'cherry\nbarn\n')`;
    pty.start(["sh", "-c", `echo above; echo "[$( ${feed} | ${PICK})]"`]);
    await pty.shows("above\n>\n  2/2…\n> apple\n  banana");
    pty.type("b👍🏽x\x1b[D\x7fn\x1b[3~");
    pty.file("seen", "yes");
    await pty.shows("> bn\n  2/4\n> banana");
    pty.type("\x1b[B\r");
    assertEquals([await pty.ended(), pty.screen.text()], [0, "above\n[barn]"]);
    pty.assertGivenBack();
  },
);

for (
  const [input, flags, status, text] of [
    ["", "", 1, "pick: the input is empty"],
    ["caf\\351", "", 2, "pick: line 1 is not valid UTF-8"],
    ["caf\\351", "--encoding windows-1252", 0, "café"],
  ]
) {
  ptyTest(`the picker ends with ${status} and prints "${text}"`, async (pty) => {
    pty.start(["sh", "-c", `printf '${input}' | ${PICK} ${flags}`]);
    if (status === 0) await pty.shows("> café").then(() => pty.type("\r"));
    assertEquals([await pty.ended(), pty.screen.text().split(";")[0]], [status, text]);
    pty.assertGivenBack();
  });
}

ptyTest("the picker finds one of a million lines, and Esc ends it with 130", async (pty) => {
  pty.start(["sh", "-c", `seq 1000000 | ${PICK}`]);
  await pty.shows("/");
  pty.type("987654");
  await pty.shows("1/1000000\n> 987654");
  pty.type("\x1b");
  assertEquals([await pty.ended(), pty.screen.text()], [130, ""]);
});

ptyTest(
  "the progress display's lines come and go, and only its log and total stay",
  async (pty) => {
    await pty.start([Deno.execPath(), "run", "--allow-ffi", "--allow-env", "examples/progress.ts"])
      .shows("dune    █");
    assertEquals(await pty.ended(), 0);
    assertEquals(pty.screen.text().replace(/✓ \w+\n/g, "."), "..........Installed 10 of 10");
    pty.assertGivenBack();
  },
);

Deno.test("with no terminal, the progress display prints its log and its last frame", () => {
  const text = run(Deno.execPath(), ["task", "progress"], { cwd: ROOT });
  assertEquals(text.replace(/✓ \w+\n/g, "."), "..........Installed 10 of 10\n");
});

ptyTest(
  "on a dumb terminal, the fallback reads nothing and prints once, also with no endwin()",
  async (pty) => {
    pty.run(
      `curses.initscr({ fallback: "plain" }); curses.mvaddstr(1, 1, "got " + curses.getch()); curses.refresh();`,
      { env: { TERM: "dumb" } },
    );
    assertEquals([await pty.ended(), pty.screen.text()], [0, "\n got -1"]);
  },
);

ptyTest("telnet gets a screen of its own size from the server", async (pty) => {
  await using server = new Pty();
  await server.start([Deno.execPath(), "run", "--allow-net=127.0.0.1", "examples/serve.ts", "0"])
    .shows("Run:");
  pty.resize(12, 255);
  await pty.start(server.screen.text().split(" ").slice(1)).shows("12 × 255");
  pty.type("héllo\x1b[D\x7f");
  await pty.shows("│ hélo ");
  pty.resize(10, 50);
  await pty.shows("10 × 50");
  pty.type("\x03");
  await pty.ended();
  pty.assertGivenBack();
}, ["telnet"]);

for (const [name, text] of [["form", "Sign up"], ["dashboard", "q quits"]]) {
  ptyTest(`the ${name} has other colours on a light terminal`, async (pty) => {
    const colors = () =>
      new Set(
        pty.screen.rows().flatMap((_, y) =>
          Array.from({ length: 80 }, (_, x) => pty.screen.cell(y, x))
            .map((cell) => cell.getChars().trim() ? cell.getFgColor() : cell.getBgColor())
        ),
      );
    // The form's boxes, and the strongest level in the dashboard's gauges.
    const [dark, light] = name === "form" ? [0x444444, 0xdddddd] : [0xf0, 0x90];
    const has = (wanted: number) =>
      colors().values().some((color) =>
        name === "form"
          ? color === wanted
          : color > 0xffff && [color >> 16, color >> 8 & 255].includes(wanted)
      );
    await pty.start(task(name), { env: { COLORTERM: "truecolor" } }).shows(text);
    await pty.until("was dark", () => has(dark));
    pty.type("\x1b[?997;2n");
    await pty.until("was light", () => has(light) && !has(dark));
  });
}

ptyTest(
  "the runner shows live logs, searches one, and asks before it ends its commands",
  async (pty) => {
    const marker = pty.file("marker", "");
    const slow = `trap 'echo ended >${marker}; exit' TERM; echo waiting >&2; sleep 60 & wait`;
    await pty.start(task("run", "seq 100; exit 3", slow)).shows("(failed: 3)");
    for (const text of ["│100 ", "│waiting", "├─ trap"]) await pty.shows(text);
    pty.type("/42\r");
    await pty.shows("│42 ");
    pty.type("\x03");
    await pty.shows("╔═ Quit ═");
    pty.type("n\t");
    await pty.shows("├─ ▶ trap");
    pty.type("qy");
    assertEquals([await pty.ended(), Deno.readTextFileSync(marker)], [0, "ended\n"]);
    pty.assertGivenBack();
  },
);

ptyTest(
  "the server survives clients that reset at once, and refuses unknown options",
  async (server) => {
    await server.start([Deno.execPath(), "run", "--allow-net=127.0.0.1", "examples/serve.ts", "0"])
      .shows("Run:");
    const port = Number(server.screen.text().split(" ").at(-1));
    resetConnections(server, port);
    using client = await Deno.connect({ hostname: "127.0.0.1", port });
    const sizes = Array.from(
      { length: 2000 },
      (_, i) => [255, 250, 31, 0, 255, 255, 0, 30 + i % 2, 255, 240],
    );
    await client.writable.getWriter().write(
      Uint8Array.from([255, 251, 24, 255, 253, 5, ...sizes.flat()]),
    );
    let received = "";
    for await (const bytes of client.readable) {
      received += String.fromCharCode(...bytes);
      if (/31.*255/.test(received)) break;
    }
    assert(received.includes("\xff\xfe\x18") && received.includes("\xff\xfc\x05"));
    assertStringIncludes(received, "31");
  },
  ["python3"],
);

for (const signal of ["SIGINT", "SIGTERM"] as const) {
  ptyTest(`the server restores its clients' terminals at ${signal}`, async (server) => {
    await server.start([Deno.execPath(), "run", "--allow-net=127.0.0.1", "examples/serve.ts", "0"])
      .shows("Run:");
    const port = server.screen.text().split(" ").at(-1)!;
    await using client = new Pty();
    await client.start(["telnet", "127.0.0.1", port]).shows("1 connected");
    server.kill(signal);
    assertEquals(await server.ended(), 0);
    await client.ended();
    client.assertGivenBack();
  }, ["telnet"]);
}
