// A press, its drags and its release in a Textview and a Textbox.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { test_screen } from "../../testing.ts";
import { eventually } from "../support/until.ts";
import { mouse, show } from "../support/views.ts";

const numbered = (count: number) => Array.from({ length: count }, (_, i) => `line ${i}`);
const MOVES = curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION;

const MAKERS = {
  view: (lines) => new curses.Textview({ lines, selectable: true }),
  box(lines) {
    const value = lines.join("\n");
    const box = new curses.Textbox({ value, multiline: true, wrap: false, selectable: true });
    return Object.assign(box, { cursor: 0 });
  },
};

Deno.test("mouse() sends a press, a move and a release one by one", async () => {
  const seen = [];
  await using screen = await test_screen(async () => {
    curses.mousemask(MOVES);
    for await (const { action, y, x } of curses.events()) seen.push(`${action} ${y},${x}`);
  });
  for (const [i, action] of ["move", "press", "move", "release", "move"].entries()) {
    await screen.mouse(action, i, 1);
  }
  assertEquals(seen, ["move 0,1", "press 1,1", "drag 2,1", "release 3,1", "move 4,1"]);
  assertThrows(() => screen.mouse("click", 0, 0), TypeError, '"press", "move" or "release"');
});

for (const passesPress of [true, false]) {
  Deno.test(`a list ignores the release of a press on a pop-up, ${passesPress ? "with" : "without"} that press`, async () => {
    const list = new curses.Textview({ lines: numbered(4), selected: 0 });
    let hasPopUp = true;
    await using screen = await test_screen(async () => {
      curses.mousemask(curses.ALL_MOUSE_EVENTS);
      const redraw = curses.on_redraw((win) => {
        list.draw(win);
        if (hasPopUp) curses.pane(win, { y: 1, border: true });
      });
      for await (const event of curses.events()) {
        // A copy of an event tells nothing of its press.
        if (passesPress) list.handle({ ...event });
        else if (!hasPopUp) list.handle(event);
        hasPopUp = false;
        redraw();
      }
    }, { lines: 4, cols: 8 });
    await screen.click(2, 2);
    assertEquals(list.selected, 0);
    await screen.click(2, 2);
    assertEquals(list.selected, 2);
  });
}

Deno.test("a list takes a click with a mask of only CLICKED, and from a program that passes on only that", async () => {
  const list = new curses.Textview({ lines: numbered(4), selected: 0 });
  {
    await using screen = await show(list, 4, 8, undefined, curses.BUTTON1_CLICKED);
    await screen.click(2, 2);
    assertEquals(list.selected, 2);
  }
  const clicksOnly = { handle: (event) => event.action === "release" && list.handle(event) };
  await using screen = await show(clicksOnly, 4, 8, (win) => list.draw(win));
  await screen.click(3, 2);
  assertEquals(list.selected, 3);
});

Deno.test("a release does not select the line that its press has scrolled under the mouse", async () => {
  const lines = ["a", "b", "c1 c2 c3", "d"];
  const list = new curses.Textview({ lines, selected: 0, wrap: true });
  await using screen = await show(list, 3, 2);
  await screen.mouse("press", 1, 0);
  list.scroll(1);
  await screen.redraw();
  await screen.mouse("release", 1, 0);
  assertEquals([list.selected, screen.used], [1, [true, true]]);
});

Deno.test("a following log stands still from the press to the release", async () => {
  const log = new curses.Textview({ lines: numbered(9), follow: true, selectable: true });
  await using screen = await show(log, 5, 8);
  log.write("early\n");
  await screen.mouse("press", 0, 0);
  for (const y of [1, 2]) {
    log.write("new\nnew\n");
    await screen.redraw();
    await screen.mouse("move", y, 6);
  }
  assertEquals([screen.snapshot()[0], log.follow], ["line 4  ", true]);
  await screen.mouse("release", 2, 6);
  assertEquals([log.selection, screen.text()], ["line 4\nline 5\nline 6", "early|new|new|new|new"]);
});

Deno.test("a following log stands still while its thumb is held, and the wheel then selects nothing", async () => {
  const log = new curses.Textview({
    lines: numbered(3),
    follow: true,
    scrollbar: true,
    selectable: true,
  });
  await using screen = await show(log, 2, 8);
  await screen.click(0, 0);
  await screen.mouse("press", 1, 7);
  log.write("new\n");
  await screen.redraw();
  assertEquals(log.shown, [1, 2]);
  await screen.wheel(1, 7, "down");
  assertEquals(log.selection, null);
});

Deno.test("a log goes on after a release that it is not given, and after a key", async () => {
  const log = new curses.Textview({ lines: numbered(9), follow: true, selectable: true });
  await using screen = await show(log, 1, 8, undefined, curses.BUTTON1_PRESSED);
  await screen.click(0, 0);
  log.write("new\n");
  await screen.redraw();
  assertEquals(screen.text(), "new");
  await screen.mouse("press", 0, 0);
  await screen.press("left");
  log.write("newer\n");
  await screen.redraw();
  assertEquals(screen.text(), "newer");
});

for (const [name, make] of Object.entries(MAKERS)) {
  Deno.test(`the wheel extends a drag in a ${name}`, async () => {
    const view = make(numbered(8));
    await using screen = await show(view, 4, 8, (win) => view.draw(curses.pane(win, { lines: 3 })));
    await screen.mouse("press", 1, 5);
    await screen.wheel(1, 5, "down");
    assertEquals(view.selection, "1\nline 2\nline 3\nline ");
    await screen.wheel(1, 5, "down");
    assertEquals(view.selection.split("\n").length, 6);
    await screen.wheel(3, 6, "up");
    await screen.mouse("release", 3, 6);
    await screen.wheel(0, 0, "down");
    assertEquals(view.selection, "1\nline 2\nline 3\nline 4");
  });

  Deno.test(`a drag that is held past an edge of a ${name} goes on scrolling, until the release`, async () => {
    const view = make(numbered(12));
    let frames = 0;
    const draw = (win) => (frames++, view.draw(curses.pane(win, { y: 2, lines: 2 })));
    await using screen = await show(view, 6, 9, draw);
    await screen.mouse("press", 2, 0);
    await screen.mouse("move", 4, 7);
    await screen.sees("line 11");
    assertEquals(view.selection, numbered(12).join("\n"));
    await screen.mouse("move", 1, 0);
    await eventually(() => view.shown[0] <= 7);
    await screen.mouse("release", 1, 0);
    const [top, framesAtRelease] = [view.shown[0], frames];
    // The timer that was running at the release gives one more frame.
    await eventually(() => frames > framesAtRelease || top === 0);
    assertEquals(view.shown[0], top);
  });

  Deno.test(`a drag that is held at an edge of the screen scrolls and pans a ${name}`, async () => {
    const view = make([...numbered(7), "0123456789abcdef"]);
    await using screen = await show(view, 3, 9);
    await screen.mouse("press", 1, 1);
    await screen.mouse("move", 2, 2);
    assertEquals(view.shown, [0, 1, 2]);
    await screen.sees("012345678");
    await screen.mouse("move", 2, 8);
    await screen.sees("ef");
    await screen.mouse("move", 2, 0);
    await screen.sees("012345678");
    await screen.mouse("move", 0, 1);
    await screen.sees("line 0");
  });

  Deno.test(`a drag along the screen's first or last row does not scroll a ${name}`, async () => {
    const view = make(numbered(9));
    await using screen = await show(view, 3, 9);
    const { setTimeout } = globalThis;
    const delays = [];
    globalThis.setTimeout = (callback, delay) => (delays.push(delay), setTimeout(callback, delay));
    try {
      for (const y of [0, 2]) await screen.drag([y, 0], [y, 4]);
      assert(!delays.some((delay) => delay > 20), "nothing waits to scroll");
      await screen.drag([1, 1], [2, 4]);
      assert(delays.some((delay) => delay > 20));
    } finally {
      globalThis.setTimeout = setTimeout;
    }
  });
}

Deno.test("a view that is drawn in a buffer takes the mouse where that is copied to", async () => {
  const list = new curses.Textview({ lines: numbered(4), selected: 0 });
  let draw = (win) => {
    const buffer = curses.newwin(4, 8, 0, 0);
    list.draw(buffer);
    curses.overwrite(buffer, win);
    curses.delwin(buffer);
  };
  await using screen = await show(list, 6, 12, (win) => draw(win));
  await screen.click(2, 1);
  assertEquals(list.selected, 2);
  draw = (win) => {
    const pad = curses.newpad(6, 12);
    list.draw(curses.pane(pad, { y: 1, x: 1 }));
    curses.pane(pad, { y: 2, x: 4, lines: 1, cols: 1, border: true });
    curses.copywin(pad, win, 2, 2, 3, 4, 4, 7, false);
    curses.pane(win, { y: 4, x: 7, lines: 1, cols: 1, border: true });
  };
  await screen.redraw();
  const found = [2, 3, 4, 5].map((y) =>
    [3, 4, 5, 6, 7, 8].map((x) => list.locate(y, x) ?? ".").join("")
  );
  assertEquals(found, ["......", ".11.1.", ".222..", "......"]);
  assertEquals(list.handle(mouse("press", 3, 4)), true);
});

Deno.test("each of many boxes takes the mouse in its own cells, unless a pop-up covers them", async () => {
  const boxes = Array.from({ length: 12 }, () => new curses.Textbox());
  await using _ = await show(boxes[0], 4, 6, (win) => {
    boxes.forEach((box, i) =>
      box.draw(curses.pane(win, { y: i / 3, x: i % 3 * 2, lines: 1, cols: 2 }))
    );
    curses.pane(win, { y: 1, x: 1, lines: 2, cols: 3, border: true });
  });
  const takerAt = (y, x) => boxes.findIndex((box) => box.handle(mouse("press", y, x)));
  assertEquals([0, 1, 2, 3].map((y) => [0, 1, 3, 4].map((x) => takerAt(y, x))), [
    [0, 0, 1, 2],
    [3, -1, -1, 5],
    [6, -1, -1, 8],
    [9, 9, 10, 11],
  ]);
});
