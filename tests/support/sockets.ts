// Clients that misbehave, for a server that the test has started.
import { run } from "./system.ts";

/** Connects to a port on this machine and resets at once, several times. */
export function resetConnections(port: number): void {
  const script = `import socket, struct
for _ in range(5):
    with socket.create_connection(("127.0.0.1", ${port})) as client:
        client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))`;
  run("python3", ["-c", script]);
}
