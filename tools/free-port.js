import { once } from "node:events";
import { createServer } from "node:net";

/** A free loopback port, for a server that cannot pick one and say which. */
export async function findFreePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
