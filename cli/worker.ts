// One of the processes that answer requests. `potters start` has set its environment and migrated the database.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { closeDatabase } from "@/lib/platform/db/client";
import { limitConnections } from "@/lib/platform/db/pool";
import { listenAddress } from "./settings";
import { GRACE_MS, runUntilSignalled } from "./web/life";
import { listen } from "./web/listen";

const stopped = once(runUntilSignalled().signal, "abort");
limitConnections(Number(process.argv[2]));
const stopServing = await listen(listenAddress()).catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
await stopped;
await Promise.race([stopServing().then(closeDatabase), sleep(GRACE_MS)]);
process.exit();
