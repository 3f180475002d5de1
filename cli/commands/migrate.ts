import { withDatabase } from "../database";
import { databaseCommand } from "./database-command";

export const migrate = databaseCommand("migrate", "bring the database up to date, without serving").action(
  (options: { demo?: boolean }) =>
    withDatabase(options, async ({ migrated }) => {
      console.log(migrated.length > 0 ? `Applied ${migrated.join(", ")}.` : "The database is up to date.");
    }),
);
