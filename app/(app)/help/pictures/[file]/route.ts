import { readPicture } from "@/lib/office/help/files";

/** The pictures show only the demo. Officers pay for their data, so a browser keeps each for a day. */
export async function GET(_: Request, { params }: { params: Promise<{ file: string }> }): Promise<Response> {
  const picture = await readPicture((await params).file);
  if (!picture) return new Response("There is no such picture.", { status: 404 });
  return new Response(new Uint8Array(picture), {
    headers: { "content-type": "image/webp", "cache-control": "private, max-age=86400" },
  });
}
