import { randomUUID } from "node:crypto";
import { extractText } from "unpdf";
import { drawPortrait } from "@/cli/demo/pictures";
import type { World } from "./world";

export const PICTURE = drawPortrait(0);

export const newDocumentType = (world: World, fields = {}) =>
  world.admin.post("/document-types", { name: randomUUID(), ...fields });

const usualTypes = new WeakMap<World, string>();

/** The path that uploads to a member's or a loan's own path. */
export async function uploadPath(world: World, ownerPath: string, fields: Record<string, string> = {}) {
  if (!usualTypes.has(world)) usualTypes.set(world, (await newDocumentType(world)).id);
  return `${ownerPath}/documents?${new URLSearchParams({ typeId: usualTypes.get(world)!, ...fields })}`;
}

export async function addDocument(world: World, ownerPath: string, fields = {}, bytes: Uint8Array = PICTURE) {
  return world.officer.post(await uploadPath(world, ownerPath, fields), bytes);
}

/** The words of a PDF, as a reader would copy them, on one line. */
export async function textOf(pdf: Buffer) {
  return (await extractText(new Uint8Array(pdf), { mergePages: true })).text
    .replace(/\s+/g, " ")
    .normalize("NFC");
}
