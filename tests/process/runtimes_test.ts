// The packed library on Node, on Bun and in a browser.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { installedPackage } from "../support/package.ts";
import { type Pty, ptyTest } from "../support/pty.ts";
import { NODE_AND_BUN, nodesWith, program, READY, write } from "../support/runtimes.ts";
import { codeBlocksIn } from "../support/samples.ts";
import { read } from "../support/sources.ts";
import { run, testWith } from "../support/system.ts";

const example = (name: string) =>
  write(
    `${name}.ts`,
    read(`examples/${name}.ts`).replace(/"\.\.(\/widgets)?\/mod\.ts"/g, '"@x/curses$1"'),
  );

const RUN_TYPESCRIPT = [...nodesWith("process.features.typescript"), "bun"];
const READERS = {
  "events()": `for await (const event of curses.events()) show(event.id ?? event.cols)`,
  "getch()":
    `for (let key; (key = curses.get_wch()); ) show(key === curses.KEY_RESIZE ? curses.COLS : key)`,
  "no read": `await new Promise(() => setInterval(() => {}, 1000))`,
};
const reading = (reader: string, options = "{}") =>
  program(`await curses.wrapper(async () => {
    const show = (what) => {
      if (what === "t") throw new Error("broke");
      if (what === "x") process.exit(3);
      curses.addstr(" " + what);
    };
    ${READY}
    console.log("held");
    ${reader};
  }, ${options});`);

for (const runtime of NODE_AND_BUN) {
  const test = (name: string, fn: (pty: Pty) => Promise<void>) =>
    ptyTest(`on ${runtime}, ${name}`, fn, [runtime, "git", "npm"]);

  test("measuring, newterm() and test_screen() need no terminal", () => {
    const code = `import { test_screen } from "@x/curses/testing";
      const chunks = [];
      const input = new ReadableStream({ start: (own) => (own.enqueue("\\x1b[A"), own.close()) });
      const screen = curses.newterm(null, new WritableStream({ write: (one) => void chunks.push(one) }), input);
      const [{ id }] = await Array.fromAsync(curses.events({ screen }));
      const tested = await test_screen(async () => {
        const box = new curses.Textbox();
        const redraw = curses.on_redraw((win) => box.draw(win));
        for await (const event of curses.events()) box.handle(event), redraw();
      }, { lines: 1, cols: 4 });
      await tested.type("日本\\x7f");
      console.log(JSON.stringify([curses.wcswidth("日👍🏽"), id, chunks.length > 0, tested.snapshot()]));
      await tested[Symbol.asyncDispose]();`;
    assertEquals(JSON.parse(run(runtime, [program(code)])), [4, "up", true, ["日  "]]);
    return Promise.resolve();
  });

  for (const [name, reader] of Object.entries(READERS)) {
    const reads = name !== "no read";
    const endings: [string, (pty: Pty) => void, string | number][] = [
      ["Ctrl-C", (pty) => pty.type("\x03"), "SIGINT"],
      ...name === "getch()" ? [] : [["SIGTERM", (pty) => pty.kill("SIGTERM"), "SIGTERM"]],
      ...reads
        ? [["an error", (pty) => pty.type("t"), 1], ["exit()", (pty) => pty.type("x"), 3]]
        : [],
    ];
    for (const [how, end, status] of endings) {
      test(`${how} gives the terminal back, with ${name}`, async (pty) => {
        await pty.start([runtime, reading(reader)]).shows("ready");
        assertEquals(pty.screen.text(), "ready");
        // Until its first `await`, a signal ends the program with the screen up.
        if (how === "SIGTERM") await pty.idle();
        end(pty);
        assertEquals(await pty.ended(), status);
        pty.assertGivenBack();
        assert(pty.screen.everything()[0] === "held", pty.screen.text());
        if (status === 1) assertStringIncludes(pty.screen.text(), "broke");
      });
    }

    test(`Ctrl-Z, fg, keys, a resize and a hang-up work, with ${name}`, async (pty) => {
      const script = `"$@"; echo stopped; read line; fg >/dev/null`;
      await pty.start(["sh", "-mc", script, "sh", runtime, reading(reader, "{ inline: 2 }")]).shows(
        "ready",
      );
      pty.type("\x1a");
      await pty.shows("stopped");
      pty.assertGivenBack();
      pty.type("\n");
      await pty.shows("ready");
      await pty.idle();
      assertEquals(pty.screen.text(), "held\nstopped\n\nready");
      if (reads) {
        pty.type("é");
        await pty.shows("ready é");
        pty.resize(24, 50);
        await pty.shows("ready é 50");
      }
      pty.hangUp();
      await pty.ended();
    });
  }

  for (const failure of ["throw new Error('late')", "Promise.reject(new Error('late'))"]) {
    test(`\`${failure}\` in a timer is printed on the normal screen`, async (pty) => {
      pty.start([
        runtime,
        program(`curses.initscr(); ${READY} setTimeout(() => { ${failure}; });`),
      ]);
      assertEquals(await pty.ended(), 1);
      pty.assertGivenBack();
      assertStringIncludes(pty.screen.text(), "late");
    });
  }

  test("suspend() gives a child every key, and Ctrl-C ends only the child", async (pty) => {
    const code = `import { spawn } from "node:child_process";
      await curses.wrapper(async () => {
        ${READY}
        for await (const { id } of curses.events()) {
          if (id === "q") break;
          const ending = await curses.suspend(() => new Promise((resolve) =>
            spawn("sh", ["-c", "echo editing; read a; exit \${#a}"], { stdio: "inherit" })
              .on("close", (code, signal) => resolve(signal ?? code))));
          curses.addstr(" " + ending);
        }
      });`;
    await pty.start([runtime, program(code)]).shows("ready");
    for (const [typed, text] of [["every key\n", "ready 9"], ["\x03", "ready 9 SIGINT"]]) {
      pty.type("e");
      await pty.until("edited", () => pty.screen.text().endsWith("editing"));
      pty.assertGivenBack();
      pty.type(typed);
      await pty.shows(text);
    }
    pty.type("q");
    assertEquals(await pty.ended(), 0);
    pty.assertGivenBack();
  });

  test("a script in a pipe draws on the terminal, and a timed read gives up", async (pty) => {
    const code = `console.log(await curses.wrapper(async () => {
        curses.timeout(20);
        const late = curses.getch();
        ${READY}
        for await (const { id } of curses.events()) return late + id;
      }, { tty: true }));`;
    await pty.start(["sh", "-c", `echo "[$(echo | "$@")]"`, "sh", runtime, program(code)]).shows(
      "ready",
    );
    pty.type("x");
    assertEquals([await pty.ended(), pty.screen.text()], [0, "[-1x]"]);
    pty.assertGivenBack();
  });

  for (
    const [name, args, texts, keys, last] of [
      ["hello", [], ["Hello, 世界"], "q", ""],
      ["form", [], ["Sign up"], "Zoë\tz@example.com\x13", "Zoë"],
      ["progress", [], ["dune"], "", "Installed 10 of 10"],
      ["run", ["echo out"], ["│out", "(done)"], "\x03y", ""],
    ]
  ) {
    if (!RUN_TYPESCRIPT.includes(runtime)) continue;
    test(`the example ${name} runs`, async (pty) => {
      pty.start([runtime, example(name), ...args]);
      for (const text of texts) await pty.shows(text);
      pty.type(keys);
      assertEquals(await pty.ended(), 0);
      assertStringIncludes(pty.screen.text(), last);
      pty.assertGivenBack();
    });
  }
}

// Node 20 has `getBuiltinModule` from 20.16 on, so it gets a terminal, but it lacks newer built-ins.
ptyTest("on Node 20, events(), a dialog, a text box and defined keys work", async (pty) => {
  const code = `console.log(await curses.wrapper(async () => {
    curses.define_key("\\x1b[z~", 600);
    const bound = curses.keybound(600, 0);
    ${READY}
    for await (const _ of curses.events()) break;
    const box = new curses.Textbox({ multiline: true, value: "edit" });
    return bound.slice(1) + await curses.modal(
      (win) => box.draw(win),
      (event) => event.id === "escape" ? box.value : void box.handle(event),
    );
  }));`;
  await pty.start(["node20", program(code)]).shows("ready");
  for (const [keys, text] of [["x", "edit"], ["ed", "edited"], ["\x1b", "[z~edited"]]) {
    pty.type(keys);
    await pty.shows(text);
  }
  assertEquals(await pty.ended(), 0);
  pty.assertGivenBack();
}, ["node20", "git", "npm"]);

testWith(["git", "npm"], "tsc checks a user's file against the tarball's types", () => {
  const cwd = installedPackage();
  run("npm", ["install", "--no-audit", "--no-fund", "typescript@5.9.3", "@types/node@26.6.12"], {
    cwd,
  });
  example("form");
  write(
    "user.ts",
    `import * as curses from "@x/curses";
    import { test_screen } from "@x/curses/testing";
    const screen = await test_screen(() => curses.LINES + (curses.getmouse()?.bstate ?? 0));
    (await screen.result).toFixed();
    // @ts-expect-error The types are there, and not \`any\`.
    curses.wmove(curses.stdscr, "0", 0);
    // @ts-expect-error The same for a name from an inner module.
    curses.stdscr.lines;
    import { Duplex } from "node:stream";
    const { readable, writable } = Duplex.toWeb(new Duplex());
    await curses.end_screen(curses.newterm(null, writable, readable, { env: process.env }));`,
  );
  const options = "--strict --noEmit --module nodenext --target esnext --lib esnext,dom".split(" ");
  const { success, stdout } = new Deno.Command(`${cwd}/node_modules/.bin/tsc`, {
    args: [...options, "user.ts", "form.ts"],
    cwd,
  }).outputSync();
  assert(success, new TextDecoder().decode(stdout));
});

testWith(["chromium", "bun", "git", "npm"], "the manual's page runs in Chromium", () => {
  const cwd = installedPackage();
  run("npm", ["install", "--no-audit", "--no-fund", "@xterm/xterm@6.0.0"], { cwd });
  const [sample] = codeBlocksIn("docs/screens.md", "js ignore");
  const check = `setTimeout(() => terminal.input("日本"), 100);
    setTimeout(() => {
      try { curses.initscr(); } catch (error) { document.title = error.message; }
      document.title += " | " + terminal.buffer.active.getLine(1).translateToString();
    }, 1000);
    `;
  write("page.js", sample.replace(/^for await/m, `${check}$&`));
  run("bun", ["build", "--target=browser", "--outfile=bundle.js", "page.js"], { cwd });
  const script = `<script type="module">${Deno.readTextFileSync(`${cwd}/bundle.js`)}</script>`;
  const page = write("page.html", `<meta charset="utf-8"><div id="terminal"></div>${script}`);
  const flags =
    "--headless --disable-gpu --disable-background-networking --disable-component-update --no-first-run";
  const dom = run("chromium", [
    ...flags.split(" "),
    ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
    `--user-data-dir=${cwd}/profile`,
    "--virtual-time-budget=5000",
    "--dump-dom",
    `file://${page}`,
  ]);
  assert(/<title>Cannot start curses.*newterm \| │日本/.test(dom), dom.slice(0, 300));
});

ptyTest("on Deno, a first frame does not make Deno set up Node's `process`", async (pty) => {
  await pty.run(`
    let reads = 0;
    const real = process;
    Object.defineProperty(globalThis, "process", { get: () => (reads++, real) });
    curses.wrapper(() => curses.refresh());
    console.log(reads, "reads");
  `).shows("reads");
  assertStringIncludes(pty.screen.rows().join("\n"), "0 reads");
});
