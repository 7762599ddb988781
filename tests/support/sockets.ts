// Clients that misbehave, for a server that the test has started.
import type { Pty } from "./pty.ts";
import { run } from "./system.ts";

/** Connects to a server's port on this machine and resets at once, several times. */
export function resetConnections(server: Pty, port: number): void {
  const script = `import socket, struct
for _ in range(5):
    with socket.create_connection(("127.0.0.1", ${port})) as client:
        client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))`;
  // While the server is stopped, the resets arrive before it accepts.
  server.kill("SIGSTOP");
  run("python3", ["-c", script]);
  server.kill("SIGCONT");
}
