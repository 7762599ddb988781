// The Table widget.
import { assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { Table } from "../../widgets/mod.ts";
import { drive } from "../support/driven.ts";
import { openTerminal } from "../support/emulator.ts";
import { show } from "../support/views.ts";

const ROWS = [["Lagos", "1507", "NG"], ["東京", "98", "JP"], ["Zürich", "1134", "CH"]];

function tableOf(changes = [], options = {}, rows = ROWS) {
  const columns = ["City", "Rain", "Land"].map((title, i) => ({
    title,
    text: (row) => row[i],
    ...changes[i],
  }));
  const table = new Table(columns, options);
  table.replace(rows);
  return table;
}

const wheel = (button, y, x, bstate = 0) => ({
  type: "mouse",
  action: "wheel",
  button,
  y,
  x,
  bstate,
});

Deno.test("columns fit their texts, one cell apart, and the selected row is a bar up to the scrollbar", async () => {
  const table = tableOf([{}, { align: "right" }]);
  await using screen = await show(table, 3, 19);
  assertEquals(screen.text(), "City   Rain Land|Lagos  1507 NG    █|東京     98 JP    │");
  assertEquals([screen.having(curses.A_BOLD), screen.having(curses.A_REVERSE)], [
    "CityRainLand||",
    "|Lagos  1507 NG    |",
  ]);
  await screen.press("down", "down");
  assertEquals([table.selected, table.column, table.rows, screen.cursor], [2, null, ROWS, [2, 1]]);
});

Deno.test("width, maxWidth, grows and drop size the columns", async () => {
  for (
    const [changes, cols, header] of [
      [[{ width: 2 }, { maxWidth: 3 }], 20, "C… Ra… Land"],
      [[{ grows: true }, { grows: true }], 20, "City     Rain  Land"],
      [[{}, { drop: 2 }, { drop: 1 }], 17, "City   Rain Land"],
      [[{}, { drop: 2 }, { drop: 1 }], 16, "City   Rain"],
      [[{ grows: true }, { drop: 1 }, { drop: 2 }], 16, "City       Land"],
      [[{ drop: 3 }, { drop: 1 }, { drop: 2 }], 4, "Ci…"],
    ]
  ) {
    await using screen = await show(tableOf(changes), 1, cols);
    assertEquals(screen.text(), header);
  }
  const rows = [...Array(200).fill(["a", "b".repeat(50), "c"]), ["not measured", "", ""]];
  await using screen = await show(tableOf([], {}, rows), 1, 60);
  assertEquals(screen.text(), `City ${"Rain".padEnd(40)} Land`);
});

Deno.test("a click on a title sets the sort or reverses it, once for each click", async () => {
  for (const mask of [~0, curses.BUTTON1_CLICKED, curses.BUTTON1_PRESSED]) {
    const sort = { column: 0, descending: false };
    const table = tableOf([{}, {}, { width: 3 }], { sort });
    await using screen = await show(table, 2, 20, undefined, mask);
    const headers = [screen.snapshot()[0].trim()];
    for (const x of [7, 12, 13, 18]) {
      await screen.click(0, x);
      headers.push(screen.snapshot()[0].trim());
    }
    assertEquals(headers, [
      "City▲  Rain  La…",
      "City   Rain▲ La…",
      "City   Rain▼ La…",
      "City   Rain  La▼",
      "City   Rain  La▼",
    ]);
    assertEquals([table.sort, sort], [sort, { column: 2, descending: true }]);
  }
});

Deno.test("Left, Right and the sideways wheel pan a table, as far as shows its last column", async () => {
  const table = tableOf();
  await using screen = await show(table, 2, 11);
  const headers = [];
  for (const key of ["right", "right", "left", "left"]) {
    await screen.press(key);
    headers.push(screen.snapshot()[0].trim());
  }
  assertEquals(headers, ["Rain Land", "Rain Land", "City   Ra…", "City   Ra…"]);
  for (
    const [event, header] of [[wheel("right", 1, 1), "Rain"], [
      wheel("up", 0, 1, curses.BUTTON_SHIFT),
      "City",
    ]]
  ) {
    assertEquals(table.handle(event), true);
    await screen.redraw();
    assertEquals(screen.snapshot()[0].slice(0, 4), header);
  }
  assertEquals(table.handle(wheel("right", 5, 1)), false);
  await screen.wheel(1, 1, "down");
  assertEquals(table.selected, 1);
});

Deno.test("with a column, Left, Right and a click select a cell, which is kept in view", async () => {
  const table = tableOf([], { column: 0 });
  await using screen = await show(table, 3, 11);
  const cells = [];
  for (const key of ["left", "right", "right", "right"]) {
    await screen.press(key);
    cells.push(`${table.column}${screen.having(curses.A_UNDERLINE)}`);
  }
  assertEquals(cells, ["0|Lagos |", "1|1507|", "2|NG  |", "2|NG  |"]);
  await screen.click(2, 1);
  await screen.click(0, 6);
  assertEquals([table.selected, table.column], [1, 1]);
  table.handle(wheel("left", 1, 1));
  table.column = 2;
  table.handle(wheel("left", 1, 1));
  await screen.redraw();
  assertEquals(screen.snapshot()[0].trim(), "City   Ra…");
  table.replace(ROWS, [{ title: "A", text: () => "a" }, {
    title: "Left out",
    text: () => "",
    drop: 1,
  }, { title: "C", text: () => "c" }]);
  await screen.redraw();
  await screen.press("left");
  assertEquals([screen.snapshot()[0].trim(), table.column], ["A C", 0]);
  table.column = 1;
  await screen.redraw();
  assertEquals(screen.having(curses.A_UNDERLINE), "||        ");
});

Deno.test("a cell's own look makes no hole in the selected row", async () => {
  const changes = [
    { look: () => ({ pair: curses.alloc_pair(1, 2), attrs: curses.A_DIM }) },
    { look: () => ({ ansi: true }), text: (row) => `\x1b[31;27m${row[1]}\x1b[m` },
  ];
  await using screen = await show(tableOf(changes), 3, 18);
  const looksOf = (y) =>
    new Set(screen.snapshot_cells()[y].slice(0, 17).map(({ attrs, pair }) => `${attrs} ${pair}`));
  assertEquals([[...looksOf(1)], looksOf(2).size], [[`${curses.A_REVERSE} 0`], 3]);
  assertEquals(screen.snapshot()[1], "Lagos  1507 NG   █");
});

Deno.test("key keeps the selection on its row, and the table keeps rows of its own", async () => {
  const rows = [...ROWS];
  const table = tableOf([], { key: (row) => row[0] }, rows);
  await using screen = await show(table, 4, 20);
  table.selected = 2;
  rows.length = 0;
  await screen.redraw();
  table.replace([ROWS[2], ["A longer name", "", ""]]);
  await screen.redraw();
  assertEquals([table.selected, screen.snapshot()[0]], [0, "City          Rain  "]);
});

Deno.test("for a screen reader, Down says the new row and Right the new cell", async () => {
  const table = tableOf([{ look: () => ({ attrs: curses.A_BOLD }) }], { column: 0 });
  await using program = await drive((win) => table.draw(win), (event) => table.handle(event), {
    accessible: true,
  });
  const spoken = [];
  for (const key of ["down", "right", "down", "up"]) {
    spoken.push([(await program.press(key)).join(" "), program.terminal.cursor()]);
  }
  assertEquals(spoken, [
    ["東京 98 JP", [2, 0]],
    ["98", [2, 7]],
    ["Zürich 1134 CH", [3, 0]],
    ["東京 98 JP", [2, 0]],
  ]);
});

Deno.test("a wrong argument of a table is named", () => {
  const column = { title: "a", text: String };
  const table = new Table([column]);
  for (
    const [call, name] of [
      [() => new Table(null), "as columns, found null"],
      [() => new Table([1]), "one of the columns"],
      [() => new Table([{ ...column, title: 1 }]), "title"],
      [() => new Table([{ title: "a" }]), "text"],
      [() => new Table([{ ...column, look: {} }]), "look"],
      [() => new Table([{ ...column, align: "top" }]), "align"],
      [() => new Table([{ ...column, width: NaN }]), "width, found NaN"],
      [() => new Table([]).draw(null, null), "options"],
      [() => new Table([], null), "options"],
      [() => new Table([], { key: "id" }), "key"],
      [() => new Table([], { sort: true }), "as sort"],
      [() => new Table([], { sort: {} }), "sort.column"],
      [() => new Table([], { column: [] }), "column, found an array"],
      [() => table.selected = "1", "selected"],
      [() => table.replace("rows"), "rows"],
      [() => table.replace([1], [null]), "columns"],
      [() => table.handle("down"), "event"],
    ]
  ) assertThrows(call, TypeError, name);
  assertEquals([table.rows, table.columns], [[], [column]]);
  using _ = openTerminal(2, 9);
  assertThrows(
    () => tableOf([{ text: () => 1 }]).draw(curses.stdscr),
    TypeError,
    "the result of a column's text",
  );
});
