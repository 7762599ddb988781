// What Linux tells about the processes that a test has started.
import { readdirSync } from "node:fs";

/** Reads in /proc, where a process, a thread or a descriptor may go at any moment. */
function unlessGone<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

const textOf = (path: string) => unlessGone(() => Deno.readTextFileSync(`/proc/${path}`), "");
const namesIn = (path: string) => unlessGone(() => readdirSync(`/proc/${path}`), []);
const allProcesses = () => namesIn("").map(Number).filter(Number.isInteger);

/** The fields of `stat` that follow the name of a process or a thread. */
function statusOf(path: number | string): { state: string; session: number; ticks: number } {
  const fields = textOf(`${path}/stat`).split(") ").at(-1)!.split(" ");
  const ticks = Number(fields[11] ?? 0) + Number(fields[12] ?? 0);
  return { state: fields[0], session: Number(fields[3]), ticks };
}

export function processesInSession(leader: number): number[] {
  return allProcesses().filter((pid) => statusOf(pid).session === leader);
}

export function processesWithArgument(text: string): number[] {
  return allProcesses().filter((pid) => textOf(`${pid}/cmdline`).includes(text));
}

/** The processor time that a process has used, in hundredths of a second. */
export function ticksOf(pid: number): number {
  return statusOf(pid).ticks;
}

/** Whether a thread of a process runs, or waits for a processor or a disk. */
export function isBusy(pid: number): boolean {
  return namesIn(`${pid}/task`).some((id) => /[RD]/.test(statusOf(`${pid}/task/${id}`).state));
}

/** Whether inotify tells a process of changes to a file or a folder. */
export function isWatching(pid: number, path: string): boolean {
  const inode = ` ino:${Deno.statSync(path).ino!.toString(16)} `;
  return namesIn(`${pid}/fdinfo`).some((fd) => textOf(`${pid}/fdinfo/${fd}`).includes(inode));
}
