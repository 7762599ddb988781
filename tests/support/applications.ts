// Frames as applications draw them. Their rows are much alike, and move in ways that random text does not.
import * as curses from "../../mod.ts";

/** Gives a whole number below `limit`. */
export type Random = (limit: number) => number;
/** Sets an application up. Each call of the result changes its state and draws it. */
export type Application = (random: Random, lines: number) => (win: curses.Window | null) => void;

export function seeded(seed: number): Random {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor(seed / 2 ** 32 * limit);
  };
}

const pick = <T>(random: Random, items: T[]) => items[random(items.length)];

function drawList(win: curses.Window | null, rows: string[], selected = -1): void {
  rows.slice(0, curses.getmaxy(win)).forEach((row, y) => {
    curses.wattr_set(win, y === selected ? curses.A_REVERSE : 0, row.includes("ERROR") ? 1 : 0);
    curses.mvwaddstr(win, y, 0, row);
  });
}

const COMMANDS = ["bash", "postgres: writer process", "sshd: root@pts/0", "node server.js", "top"];

const table: Application = (random, lines) => {
  const start = () => ({ id: random(60_000), load: random(1000), name: pick(random, COMMANDS) });
  const processes = Array.from({ length: lines + 5 }, start);
  return (win) => {
    for (let count = random(lines >> 1); count > 0; count--) {
      const i = random(processes.length);
      if (random(4) === 0) processes[i] = start();
      else processes[i].load = Math.abs(processes[i].load + random(200) - 100) % 1000;
    }
    processes.sort((a, b) => b.load - a.load);
    const rows = processes.map(({ id, load, name }) =>
      ` ${String(id).padStart(5)} root ${(load / 10).toFixed(1).padStart(5)} ${name}`
    );
    drawList(win, random(10) === 0 ? ["", ...rows] : rows);
  };
};

const MESSAGES = [
  "INFO GET /index.html 200",
  "INFO GET /api/users 200",
  "ERROR timeout",
  "",
  "日本語",
];

const logs: Application = (random, lines) => {
  const both: string[][] = [[], []];
  let clock = 0;
  return (win) =>
    curses.split_cols(win, ["*", "*"], { gap: -1 }).forEach((side, i) => {
      for (let count = random(3) ** 2; count > 0; count--) {
        both[i].push(`12:00:${10 + (clock += random(2)) % 50} ${pick(random, MESSAGES)}`);
      }
      drawList(curses.pane(side, { border: true }), both[i] = both[i].slice(2 - lines));
    });
};

const tree: Application = (random, lines) => {
  const names = ["mod.ts", "mod_test.ts", "README.md", "deno.json", "util.ts"];
  const folders = Array.from({ length: lines }, (_, i) => ({
    name: `packages/module-${i}`,
    files: names.filter(() => random(3) > 0),
    isOpen: false,
  }));
  let top = 0;
  return (win) => {
    for (let count = random(3); count > 0; count--) pick(random, folders).isOpen = random(2) === 0;
    top = Math.min(Math.abs(top + random(5) - 2), lines >> 1);
    const rows = folders.flatMap(({ name, files, isOpen }) => [
      `${isOpen ? "▾" : "▸"} ${name}`,
      ...isOpen ? files.map((file) => `  ├─ ${file}`) : [],
    ]);
    drawList(win, rows.slice(top), random(lines));
  };
};

const CODE = [
  "",
  "}",
  "  }",
  "  return result;",
  "  if (index > 0) {",
  "    total += values[index];",
];

const editor: Application = (random, lines) => {
  const text = Array.from({ length: 3 * lines }, () => pick(random, CODE));
  const hasNumbers = random(2) === 0;
  let top = 0;
  return (win) => {
    const y = top + random(lines);
    const edits = [
      () => text.splice(y, 0, ...text.slice(y, y + random(4))),
      () => text.push(...text.splice(y, random(4))),
      () => text[y] = text[y].slice(0, 4) + "x" + text[y].slice(4),
      () => text.splice(y + random(5), 0, ...text.splice(y, 2)),
      () => top = Math.min(Math.abs(top + random(lines) - (lines >> 1)), lines),
    ];
    for (let count = 1 + random(2); count > 0; count--) pick(random, edits)();
    drawList(
      win,
      text.slice(top).map((line, i) => hasNumbers ? `${top + i + 1} `.padStart(5) + line : line),
    );
  };
};

function withPopUp(application: Application): Application {
  return (random, lines) => {
    const draw = application(random, lines);
    return (win) => {
      draw(win);
      if (random(3) === 0) return;
      const place = { y: 2 + random(3), x: 10 + random(2), lines: 5 + random(2), cols: 30 };
      drawList(curses.pane(win, { ...place, border: true, title: "Open" }), COMMANDS, random(3));
    };
  };
}

export const APPLICATIONS: Record<string, Application> = Object.fromEntries(
  Object.entries({ "a sorted table": table, "two logs": logs, "a tree": tree, "an editor": editor })
    .flatMap(([name, one]) => [[name, one], [`${name} under a pop-up`, withPopUp(one)]]),
);
