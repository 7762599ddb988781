// Terminals that run inside another, and call themselves whatever that does or `xterm-256color`.
import { processesWithArgument } from "../processes.ts";
import type { Pty } from "../pty.ts";
import { type Package, works } from "../system.ts";
import { eventually } from "../until.ts";

const MOSH = `export MOSH_SERVER_NETWORK_TMOUT=5 MOSH_PREDICTION_DISPLAY=never
  set -- $(mosh-server new -i 127.0.0.1 -c 256 -- "$@" 2>/dev/null | grep 'MOSH CONNECT')
  MOSH_KEY=$4 exec mosh-client 127.0.0.1 $3`;

const ZELLIJ_CONFIG = `show_startup_tips false
  show_release_notes false
  pane_frames false
  session_serialization false
  on_force_close "quit"
  keybinds clear-defaults=true {}
`;

const socketsOf = (pty: Pty) => `${pty.file("zellij", "")}.sockets`;

/** A server outlives a client that is killed. That of one test has the test's own socket as an argument. */
function endZellijServer(pty: Pty): Promise<void> {
  return eventually(() => {
    const servers = processesWithArgument(socketsOf(pty));
    for (const pid of servers) works(() => Deno.kill(pid, "SIGKILL"));
    return servers;
  }, []);
}

function zellij(pty: Pty, [command, ...args]: string[]): string[] {
  pty.defer(() => endZellijServer(pty));
  // zellij starts the pane before it knows its size, which is then 0.
  const wait = 'until [ "$(stty size)" != "0 0" ]; do sleep 0.02; done; exec "$@"';
  const words = ["-c", wait, "sh", command, ...args].map((word) => JSON.stringify(word));
  const layout = `layout {
    pane borderless=true close_on_exit=true command="sh" {
      args ${words.join(" ")}
    }
  }`;
  const config = pty.file("config.kdl", ZELLIJ_CONFIG);
  return [...zellijOn(pty), "--config", config, "-s", "test", "-n", pty.file("layout.kdl", layout)];
}

/** The command that reaches the zellij server of one test. */
export function zellijOn(pty: Pty): string[] {
  return ["env", `ZELLIJ_SOCKET_DIR=${socketsOf(pty)}`, "zellij"];
}

/** Each gives the command that runs a program inside it, on a pseudo-terminal. */
export const MULTIPLEXERS: Partial<Record<Package, (pty: Pty, program: string[]) => string[]>> = {
  mosh: (_, program) => ["sh", "-c", MOSH, "sh", ...program],
  zellij,
};
