/**
 * Tables, forms, focus and ready-made dialogs. They use only the public names of `@x/curses`, so copy
 * one to make your own.
 *
 * ```ts
 * import { test_screen } from "@x/curses/testing";
 * import { dialog } from "@x/curses/widgets";
 * import { assertEquals } from "@std/assert";
 *
 * await using screen = await test_screen(() => dialog("Save the changes?", ["Save", "Discard"]));
 * await screen.press("right", "enter");
 * assertEquals(await screen.result, "Discard");
 * ```
 *
 * @module
 */
export { ask } from "./ask.ts";
export { Choices } from "./choices.ts";
export type { Column } from "./columns.ts";
export { dialog } from "./dialog.ts";
export { Focus } from "./focus.ts";
export { type Field, Form } from "./form.ts";
export { Table } from "./table.ts";
export type { View } from "./view.ts";
