import { createServer, type AddressInfo } from "node:net";

/** Listens briefly to prove that a port is free, and returns it. Port 0 asks for any. */
export function claimPort(port: number, host = "127.0.0.1"): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer().once("error", reject);
    server.listen(port, host, () => {
      const claimed = (server.address() as AddressInfo).port;
      server.close(() => resolve(claimed));
    });
  });
}
