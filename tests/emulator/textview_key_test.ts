// A list whose lines have keys.
import { assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { show } from "../support/views.ts";

function listOf(letters: string, options = {}) {
  const list = new curses.Textview({
    lines: [...letters],
    selected: 0,
    key: (index) => list.at(index),
    ...options,
  });
  return list;
}

Deno.test("key() may use the view that is being made", () => {
  const list = listOf("abc", { selected: 1 });
  list.replace([..."xabc"]);
  assertEquals(list.selected, 2);
});

Deno.test("key() gets no index of the old lines once the data has changed", () => {
  const changes = [(list) => list.follow = true, (list) => list.selected = 2, () => {}];
  for (const follow of [false, true]) {
    for (const change of changes) {
      let data = [{ id: "a" }, { id: "b" }, { id: "c" }];
      const list = listOf("abc", { follow, key: (index) => data[index].id });
      change(list);
      data = [{ id: "c" }];
      list.replace(["c"]);
      assertEquals(list.selected, 0);
    }
  }
});

Deno.test("rows that come and go above move nothing on the screen", async () => {
  for (const selected of [4, null]) {
    const list = listOf("abcdefgh", { selected });
    await using screen = await show(list, 3, 1);
    list.top = 3;
    await screen.redraw();
    for (const versions of [["XYabcdefgh"], ["cdefgh", "Zcdefgh"], ["defghi"], ["Wdefghi"]]) {
      for (const letters of versions) list.replace([...letters]);
      await screen.redraw();
      assertEquals([screen.text(), screen.having(curses.A_REVERSE)], [
        "d|e|f",
        selected ? "|e|" : "||",
      ]);
    }
  }
});

Deno.test("the selected row keeps its place when a row comes in just above it", async () => {
  const list = listOf("abcdef", { selected: 2 });
  await using screen = await show(list, 3, 1);
  list.replace([..."aXbcdef"]);
  await screen.redraw();
  assertEquals(screen.text(), "X|b|c");
});

Deno.test("a sort leaves the view where it is", async () => {
  const list = listOf("abcdef");
  await using screen = await show(list, 3, 1);
  list.replace([..."bcadef"]);
  await screen.redraw();
  assertEquals([screen.text(), list.selected], ["b|c|a", 2]);
});

Deno.test("a click before the next frame takes the row that was shown", async () => {
  const list = listOf("abcd");
  await using screen = await show(list, 3, 1);
  list.replace([..."dXYac"]);
  list.replace([..."cdXYa"]);
  assertEquals([0, 1, 2].map((y) => list.locate(y, 0)), [4, null, 0]);
  await screen.click(2, 0);
  assertEquals(list.at(list.selected), "c");
});

Deno.test("lines with equal keys stay apart", async () => {
  const list = listOf("abbb");
  await using _ = await show(list, 3, 1);
  list.replace([..."Xabbb"]);
  assertEquals([list.shown, [0, 1, 2].map((y) => list.locate(y, 0))], [[0, 1, 2], [1, 2, 3]]);
});
