import { Command } from "commander";

/** A command that works on the database, and so can be pointed at the demo's. */
export function databaseCommand(name: string, description: string): Command {
  return new Command(name).description(description).option("--demo", "use the demo's data folder");
}
