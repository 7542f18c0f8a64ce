import { once } from "node:events";
import Provider from "oidc-provider";
import { freePort } from "./server";

/** A real OpenID provider on loopback. Any name signs in, and one that begins with `staff` is in that group. */
export async function startProvider(callback) {
  const port = await freePort();
  const issuer = `http://127.0.0.1:${port}`;
  const provider = new Provider(issuer, {
    clients: [{ client_id: "weft", client_secret: "not: so+secret", redirect_uris: [callback] }],
    claims: { email: ["email", "email_verified"], profile: ["name", "groups"] },
    pkce: { required: () => true },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({
        sub,
        name: sub.toUpperCase(),
        email: `${sub}@example.com`,
        email_verified: true,
        groups: sub.startsWith("staff") ? ["staff"] : [],
      }),
    }),
  });
  // Its own pages would fetch a font from the internet.
  provider.use(async (context, next) => {
    await next();
    if (typeof context.body === "string") context.body = context.body.replace(/@import .*/g, "");
  });
  const listener = provider.listen(port, "127.0.0.1");
  await once(listener, "listening");
  return { issuer, secret: "not: so+secret", stop: () => listener.close().closeAllConnections() };
}
