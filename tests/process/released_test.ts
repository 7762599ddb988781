// Each name that a file of the root has exported in a release, types too, is still there.
import { assert } from "@std/assert";
import { read } from "../support/sources.ts";
import { ROOT, run, temporaryFolder } from "../support/system.ts";

Deno.test("every released name can be imported from its own file and from its entry point", () => {
  using folder = temporaryFolder();
  const files = read("tests/released.txt").trim().split(/\n(?! )/).map((entry) => entry.split(":"));
  assert(files.length > 25);
  files.forEach(([file, names], i) => {
    const list = names.trim().split(/\s+/).join(", ");
    const entryPoint = file === "testing.ts" ? file : "mod.ts";
    const lines = [file, entryPoint].map((from) =>
      `export type { ${list} } from "${new URL(from, ROOT)}";`
    );
    lines.forEach((line, j) => Deno.writeTextFileSync(`${folder.path}/${i}_${j}.ts`, line));
  });
  run(Deno.execPath(), ["check", "--no-config", folder.path]);
});

Deno.test("events() has four kinds of event, unless more are asked for", () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(
    `${folder.path}/program.ts`,
    `import { type EventOptions, events } from "${new URL("mod.ts", ROOT)}";
    type Four = "key" | "mouse" | "paste" | "resize";
    declare const options: EventOptions;
    declare const either: EventOptions | AbortSignal | undefined;
    const loops = [events(), events({}), events(options), events(either), events(new AbortController())];
    for (const loop of [...loops, events({ extendedKeys: true })]) {
      for await (const event of loop) event.type satisfies Four;
    }
    declare const first: Awaited<ReturnType<ReturnType<typeof events>["next"]>>;
    if (!first.done) first.value.type satisfies Four;
    declare const isOn: boolean;
    const more = { focus: true, extendedKeys: true };
    for (const loop of [events({ theme: true }), events(more), events({ releases: isOn })]) {
      for await (const event of loop) if (event.type === "focus") event.focused;
    }`,
  );
  run(Deno.execPath(), ["check", "--no-config", folder.path]);
});

Deno.test("programs of earlier releases still type-check", () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(
    `${folder.path}/program.ts`,
    `import { events, newterm, type Reader, Textbox, type Window, type Writer } from "${new URL(
      "mod.ts",
      ROOT,
    )}";
    declare const app: { signal: AbortSignal; theme: string; screen: string };
    for await (const event of events(app)) event.type satisfies "key" | "mouse" | "paste" | "resize";
    export const greeting: typeof newterm = (type, out, input, options) => {
      out.writeSync(new Uint8Array(1));
      input?.readSync(new Uint8Array(1));
      return newterm(type, out, input, options);
    };
    export const annotated: typeof newterm = (_: string | null, _out: Writer, _in: Reader | null) => null;
    declare const [socket, either]: [Deno.Conn, Writer | WritableStream<Uint8Array>];
    declare const args: Parameters<typeof newterm>;
    args[1] satisfies Writer;
    newterm(...args);
    newterm(null, either, new ReadableStream<string>());
    greeting(null, socket.writable, socket.readable);
    newterm(null, { writeSync: (bytes) => bytes.length }, { readSync: (bytes) => bytes.length });
    export function open<W extends WritableStream<Uint8Array>, R extends ReadableStream<Uint8Array>>(w: W, r: R) {
      return [newterm(null, w, null), newterm(null, w, r)];
    }
    declare const [box, wins]: [Textbox, Window[]];
    wins.forEach(box.draw, box);
    export const draw: Textbox["draw"] = (win, options) => box.draw(win, options);
    // @ts-expect-error Its chunks are no bytes.
    newterm(null, new WritableStream<number>(), null);
    // @ts-expect-error It is no writer.
    newterm(null, {}, null);`,
  );
  run(Deno.execPath(), ["check", "--no-config", folder.path]);
});
