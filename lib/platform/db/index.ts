// What a feature needs to query the database. Server code only.
export { unsafeDatabase, type Tx } from "./client";
export { violates } from "./errors";
export { withKeptPlans } from "./kept-plans";
export { matchesWords, namesLoan, numberIn } from "./search";
export { allOf, asJson, idList, lookedUp, raw, sql, type Sql } from "./sql";
export { staffName } from "./staff-name";
export { unsafeQuery, unsafeTransaction, unsafeUnscoped } from "./transaction";
