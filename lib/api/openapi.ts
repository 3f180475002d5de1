import * as z from "zod";
import type { Operation } from "@/lib/operation/define";
import { OPERATIONS } from "./registry";
import { splitRoute } from "./router";

const ERROR_SCHEMA = z.object({
  error: z.object({
    code: z.string(),
    message: z.string(),
    fields: z.record(z.string(), z.string()).optional(),
  }),
});

function describe(name: string, operation: Operation): object {
  const { method, segments } = splitRoute(operation);
  const { properties = {}, required = [] } = z.toJSONSchema(operation.input, {
    io: "input",
    unrepresentable: "any",
  });
  const isInPath = (field: string): boolean => segments.includes(`:${field}`);
  const hasJsonBody = method !== "GET" && !operation.upload;
  const fields = Object.entries(properties);
  const bodySchema = {
    type: "object",
    properties: Object.fromEntries(fields.filter(([field]) => !isInPath(field))),
    required: required.filter((field) => !isInPath(field)),
  };
  const content = operation.upload
    ? { "application/octet-stream": {} }
    : { "application/json": { schema: bodySchema } };

  return {
    operationId: name,
    summary: operation.summary,
    tags: [segments[0]],
    "x-permission": operation.permission,
    security: operation.permission === "public" ? [] : undefined,
    parameters: fields
      .filter(([field]) => isInPath(field) || !hasJsonBody)
      .map(([field, schema]) => ({
        name: field,
        in: isInPath(field) ? "path" : "query",
        required: required.includes(field),
        schema,
      })),
    requestBody: method === "GET" || method === "DELETE" ? undefined : { content },
    responses: {
      [operation.creates ? 201 : 200]: { description: "Success" },
      default: {
        description: "A refusal",
        content: { "application/json": { schema: { $ref: "#/components/schemas/Error" } } },
      },
    },
  };
}

function build(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, operation] of Object.entries(OPERATIONS) as [string, Operation][]) {
    const { method, segments } = splitRoute(operation);
    const path = `/${segments.map((part) => part.replace(/^:(.*)/, "{$1}")).join("/")}`;
    (paths[path] ??= {})[method.toLowerCase()] = describe(name, operation);
  }
  return {
    openapi: "3.1.0",
    info: {
      title: "Potters",
      version: "1",
      description: "Money is a decimal string in naira. Dates are YYYY-MM-DD.",
    },
    servers: [{ url: "/api/v1" }],
    security: [{ bearer: [] }],
    paths,
    components: {
      securitySchemes: { bearer: { type: "http", scheme: "bearer" } },
      schemas: { Error: z.toJSONSchema(ERROR_SCHEMA) },
    },
  };
}

let document: object | undefined;

export function openApiDocument(): object {
  return (document ??= build());
}
