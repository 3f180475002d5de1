// Passing messages. A library for this would not fit the collection sheet's budget for scripts.

export type Tone = "success" | "warning" | "error";

interface Options {
  /** In milliseconds. */
  duration?: number;
  action?: { label: string; onClick: () => void };
}

export interface Toast extends Options {
  id: number;
  tone: Tone;
  text: string;
}

const MAX_SHOWN = 3;

const listeners = new Set<() => void>();
let shown: readonly Toast[] = [];
let lastId = 0;

function show(toasts: readonly Toast[]): void {
  shown = toasts;
  for (const listener of listeners) listener();
}

export function shownToasts(): readonly Toast[] {
  return shown;
}

export function watchToasts(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function dismissToast(id: number): void {
  show(shown.filter((toast) => toast.id !== id));
}

function toastOf(tone: Tone): (text: string, options?: Options) => void {
  return (text, options) => show([...shown, { ...options, id: ++lastId, tone, text }].slice(-MAX_SHOWN));
}

export const toast = { success: toastOf("success"), warning: toastOf("warning"), error: toastOf("error") };
