// The shortest program that shows a first frame with each peer. Each imports no more than it needs.

/** The code for each package. It has written "Hello" when it reaches its end. */
export const FIRST_FRAMES: Record<string, string> = {
  "@clack/prompts": `import { text } from "@clack/prompts";
    text({ message: "Hello, 世界" });`,
  "@inquirer/input": `import input from "@inquirer/input";
    input({ message: "Hello, 世界" }).catch(() => {});
    await new Promise(setImmediate);`,
  "terminal-kit": `import kit from "terminal-kit";
    kit.terminal.fullscreen(true);
    kit.terminal.moveTo(3, 2, "Hello, 世界");`,
  blessed: `import blessed from "blessed";
    const parent = blessed.screen({ fullUnicode: true });
    blessed.box({ parent, border: "line", content: "Hello, 世界" });
    parent.render();
    parent.program.flush();`,
  ink: `import { Box, render, Text } from "ink";
    import { createElement } from "react";
    render(createElement(Box, { borderStyle: "single" }, createElement(Text, null, "Hello, 世界")));`,
};
