import { NextRequest } from "next/server";
import { originOf } from "@/lib/auth/caller";
import { readBody } from "@/lib/operation/read-body";
import { failureResponse } from "./json-response";
import { countStranger } from "./rate-limit";

type Handler = (request: NextRequest) => Promise<Response>;

const MAX_MEGABYTES = 1;

/** Gives a library's public route the rate and body limits that operations have. */
export function guardRoute(handler: Handler): Handler {
  return async (request) => {
    const { url, method, headers } = request;
    let body: Buffer;
    try {
      await countStranger({ identity: null, origin: originOf(headers) });
      body = await readBody(request.body, MAX_MEGABYTES);
    } catch (error) {
      return failureResponse(error);
    }
    return handler(
      request.body ? new NextRequest(url, { method, headers, body: new Uint8Array(body) }) : request,
    );
  };
}
