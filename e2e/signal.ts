import { once } from "node:events";
import net from "node:net";

/** A network between a browser and a server, which a test can cut or stall. Unlike emulation, it binds service workers too. */
export async function startSignal(serverUrl: string) {
  const sockets = new Set<net.Socket>();
  let strength: "good" | "stalled" | "none" = "good";
  const relay = net.createServer((socket) => {
    sockets.add(socket.on("error", () => undefined));
    if (strength === "none") socket.destroy();
    if (strength !== "good") return;
    const server = net
      .connect(Number(new URL(serverUrl).port), "127.0.0.1")
      .on("error", () => socket.destroy());
    sockets.add(server);
    socket.pipe(server).pipe(socket);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  const set = (next: typeof strength) => {
    strength = next;
    for (const socket of sockets) socket.destroy();
  };
  const stop = () => {
    set("none");
    relay.close();
  };
  return { url: `http://127.0.0.1:${(relay.address() as net.AddressInfo).port}`, set, stop };
}
