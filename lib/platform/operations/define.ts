// An operation is written once. The HTTP API, the server action, pages and the OpenAPI document all run from it.
import type * as z from "zod";
import { withKeptPlans } from "@/lib/platform/db/kept-plans";
import type { TransactionOptions } from "@/lib/platform/db/run-transaction";
import { lookUpSignedIn, type SignedIn } from "@/lib/platform/db/transaction";
import type { Block } from "@/lib/policy/blocks";
import type { Permission } from "@/lib/policy/permissions";
import type { Actor } from "@/lib/policy/roles";
import { authorise, recordRefusal } from "./authorise";
import { transactAs, type Caller, type Context } from "./context";
import { signedOut } from "./errors";
import { once, submissionOf, type Repeatable } from "./once";
import type { Reader } from "./shared-reads";
import { parseInput } from "./to-refusal";

export type Method = "GET" | "POST" | "PATCH" | "PUT" | "DELETE";

interface Description<Schema extends z.ZodType> {
  /** Its place under /api/v1. A `:name` segment becomes the input field of that name. */
  route: `${Method} /${string}`;
  summary: string;
  input: Schema;
  /** Answers 201 rather than 200, and takes an optional `id` of the client's. */
  creates?: boolean;
}

export interface Access {
  permission: Permission;
  /** Blocks that do not stop it, such as the forced password change for the operation that changes it. */
  despite?: readonly Block[];
  /** Lets a command run during a masquerade, which is otherwise read-only. */
  duringMasquerade?: boolean;
}

/** What a task works with. It holds no connection until it calls `transact`. */
export interface TaskContext extends SignedIn {
  caller: Caller;
  /** The request's bytes, for a task that takes an upload. */
  body: ReadableStream<Uint8Array> | null;
  transact: <Result>(
    work: (context: Context) => Promise<Result>,
    options?: TransactionOptions,
  ) => Promise<Result>;
  /** `transact`, for the step that makes the task's record and returns its result. Two tries at once make one record. */
  transactOnce: <Result>(work: (context: Context) => Promise<Result>) => Promise<Result>;
}

export interface Invocation extends Caller {
  /** Called only once access is granted, so that a refusal never depends on the input. */
  readInput: () => unknown;
  /** The id under which the client sends this write, so that it can safely send it again. */
  readClientId?: () => unknown;
  body?: ReadableStream<Uint8Array> | null;
  /** The request's own, for a public operation that checks a signature. */
  headers?: Headers;
  /** Lets a query share a transaction with the caller's others. */
  reader?: Reader;
}

export interface Operation<
  Schema extends z.ZodType = z.ZodType,
  Output = unknown,
> extends Description<Schema> {
  permission: Permission | "public";
  writes: boolean;
  /** The body is a file, and the input comes from the query string. */
  upload?: boolean;
  /** Throws a Refusal. An output that is a Response is sent as it is. */
  invoke: (invocation: Invocation) => Promise<Output>;
}

export type InputOf<Op> = Op extends Operation<infer Schema> ? z.input<Schema> : never;
export type OutputOf<Op> = Op extends Operation<z.ZodType, infer Output> ? Output : never;

type Run<With, Schema extends z.ZodType, Output> = {
  run: (context: With, input: z.output<Schema>) => Promise<Output>;
};
type Transactional<Schema extends z.ZodType, Output> = Description<Schema> &
  Access &
  TransactionOptions & {
    /** Its statements are planned once, and not for each call's values. See `withKeptPlans`. */
    keepsPlans?: true | ((input: z.output<Schema>, actor: Actor) => boolean);
  } & Repeatable<z.output<Schema>, Output> &
  Run<Context, Schema, Output>;

function guarded<Schema extends z.ZodType, Output>(
  definition: Description<Schema> & Access,
  writes: boolean,
  invoke: Operation<Schema, Output>["invoke"],
): Operation<Schema, Output> {
  return {
    ...definition,
    writes,
    invoke: (invocation) =>
      invoke(invocation).catch(async (error: unknown) => {
        await recordRefusal(invocation, definition, error);
        throw error;
      }),
  };
}

function transactional<Schema extends z.ZodType, Output>(
  definition: Transactional<Schema, Output>,
  writes: boolean,
): Operation<Schema, Output> {
  return guarded(definition, writes, (invocation) => {
    const work = async (context: Context): Promise<Output> => {
      authorise(context, definition, writes);
      const input = parseInput(definition.input, invocation.readInput());
      const submission = writes
        ? submissionOf<typeof input, Output>(definition, input, invocation.readClientId?.())
        : null;
      const run = (): Promise<Output> =>
        once(context, submission, (claimed) => definition.run(claimed, input));
      const { keepsPlans } = definition;
      return keepsPlans === true || keepsPlans?.(input, context.actor)
        ? withKeptPlans(context.tx, run)
        : run();
    };
    const mayShare = !writes && !definition.timeoutMs;
    return mayShare && invocation.reader ? invocation.reader(work) : transactAs(invocation, work, definition);
  });
}

/** Changes something, in one transaction. `run` may be retried, so it must only touch the database. */
export function command<Schema extends z.ZodType, Output>(
  definition: Transactional<Schema, Output>,
): Operation<Schema, Output> {
  return transactional(definition, true);
}

export function query<Schema extends z.ZodType, Output>(
  definition: Transactional<Schema, Output>,
): Operation<Schema, Output> {
  return transactional(definition, false);
}

/** Slow work that should not keep a transaction open throughout: hashing a password, an upload, a download. */
export function task<Schema extends z.ZodType, Output>(
  definition: Description<Schema> &
    Access & { upload?: boolean } & Repeatable<z.output<Schema>, Output> &
    Run<TaskContext, Schema, Output>,
): Operation<Schema, Output> {
  const writes = !definition.route.startsWith("GET ");
  return guarded(definition, writes, async ({ readInput, readClientId, body = null, ...caller }) => {
    const signedIn = caller.identity && (await lookUpSignedIn(caller.identity));
    if (!signedIn) throw signedOut();
    authorise(signedIn, definition, writes);
    const transact: TaskContext["transact"] = (work, options) =>
      transactAs(
        caller,
        (context) => {
          authorise(context, definition, writes);
          return work(context);
        },
        { ...options, permission: definition.permission },
      );
    const input = parseInput(definition.input, readInput());
    const submission = writes
      ? submissionOf<typeof input, Output>(definition, input, readClientId?.())
      : null;
    const earlier = submission && (await transact(submission.earlier));
    if (earlier) return earlier.output;

    const transactOnce: TaskContext["transactOnce"] = (work) =>
      transact((context) => once(context, submission as never, work));
    const output = await definition.run({ ...signedIn, caller, body, transact, transactOnce }, input);
    // The work is done even if this note cannot be made, as when the task has ended its own session.
    if (submission) await transact((context) => submission.record(context, output)).catch(() => undefined);
    return output;
  });
}

/** Open to anyone, so it has no actor and must guard itself. */
export function publicOperation<Schema extends z.ZodType, Output>(
  definition: Description<Schema> & { upload?: boolean } & Run<Invocation, Schema, Output>,
): Operation<Schema, Output> {
  return {
    ...definition,
    permission: "public",
    writes: !definition.route.startsWith("GET "),
    invoke: async (invocation) =>
      definition.run(invocation, parseInput(definition.input, invocation.readInput())),
  };
}
