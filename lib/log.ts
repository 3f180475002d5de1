import { pino } from "pino";

/** One JSON line for each thing worth an operator's attention. Never pass it a request's input. */
export const log = pino({ level: process.env.POTTERS_LOG_LEVEL ?? "info", base: undefined });
