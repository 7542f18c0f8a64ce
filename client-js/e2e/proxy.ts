import { once } from "node:events";
import { createServer, type IncomingMessage, request } from "node:http";
import { connect } from "node:net";
import { pipeline } from "node:stream";

/** A reverse proxy on loopback. It takes the sub-path off, and serves nothing outside it. */
export async function startProxy(port: number, subPath: string, serverPort: number) {
  const inside = ({ url = "" }: IncomingMessage) =>
    url.startsWith(`${subPath}/`) ? url.slice(subPath.length) : undefined;

  const proxy = createServer((incoming, outgoing) => {
    const path = inside(incoming);
    if (!path) return outgoing.writeHead(404).end();
    const { method, headers } = incoming;
    const onward = request({ host: "127.0.0.1", port: serverPort, method, path, headers });
    onward.on("response", (answer) => {
      outgoing.writeHead(answer.statusCode ?? 502, answer.headers);
      pipeline(answer, outgoing, () => {});
    });
    onward.on("error", () => outgoing.destroy());
    return incoming.pipe(onward);
  });

  proxy.on("upgrade", (incoming, browser) => {
    const path = inside(incoming);
    if (!path) return browser.destroy();
    const lines = Object.entries(incoming.headers).map(([name, value]) => `${name}: ${value}\r\n`);
    const server = connect(serverPort, "127.0.0.1");
    server.write(`GET ${path} HTTP/1.1\r\n${lines.join("")}\r\n`);
    return pipeline(browser, server, browser, () => {});
  });

  await once(proxy.listen(port, "127.0.0.1"), "listening");
  return proxy;
}
