import type { APIRequestContext } from "@playwright/test";

/** Through next-auth's own route, which is quicker than the form. The session's cookie stays with `client`. */
export async function requestSignIn(
  client: APIRequestContext,
  email: string,
  password = "potters-demo",
): Promise<void> {
  const { csrfToken } = (await (await client.get("/api/auth/csrf")).json()) as { csrfToken: string };
  await client.post("/api/auth/callback/credentials", {
    form: { csrfToken, email, password },
    maxRedirects: 0,
  });
}
