// A real OpenID Connect provider on this machine. Its sign-in page asks only for an email.
import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
// @ts-expect-error -- the package ships no types
import Provider from "oidc-provider";

const FORM = `<!doctype html><title>Provider</title><form><label>Provider email <input name="email"></label>
  <label><input type="checkbox" name="unverified"> Not verified</label><button>Allow</button>
  <button name="deny" value="yes">Deny</button></form>`;

export async function openIdentityProvider(redirectUri = "http://localhost:3000/api/auth/callback/sso") {
  // An idle connection stays open, or a busy test could send a request down one just as it closes.
  const server = http.createServer({ keepAliveTimeout: 0 }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const settings = {
    label: "Staff ID",
    issuer,
    clientId: "potters",
    clientSecret: "a secret for the provider",
  };
  const provider = new Provider(issuer, {
    clients: [
      { client_id: settings.clientId, client_secret: settings.clientSecret, redirect_uris: [redirectUri] },
    ],
    claims: { openid: ["sub"], email: ["email", "email_verified"], profile: ["name"] },
    cookies: { keys: ["a key for the provider's cookies"] },
    jwks: {
      keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })],
    },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
    findAccount: (_: unknown, sub: string) => ({
      accountId: sub,
      claims: () => ({ sub, email: sub.split(" ")[1], email_verified: sub.startsWith("verified") }),
    }),
  });

  async function interact(request: http.IncomingMessage, response: http.ServerResponse) {
    const query = new URL(request.url!, issuer).searchParams;
    if (!query.has("email")) return response.setHeader("content-type", "text/html").end(FORM);
    if (query.has("deny")) return provider.interactionFinished(request, response, { error: "access_denied" });
    const accountId = `${query.has("unverified") ? "unverified" : "verified"} ${query.get("email")}`;
    const grant = new provider.Grant({ accountId, clientId: settings.clientId });
    grant.addOIDCScope("openid email profile");
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  }

  const protocol = provider.callback();
  server.on("request", (request, response) =>
    (request.url!.startsWith("/interaction/") ? interact : protocol)(request, response),
  );
  const close = async () => {
    server.close().closeAllConnections();
    await once(server, "close");
  };
  return { settings, close };
}
