import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A loopback proxy in front of a server of the test's. `watch(data, link)` may cut the link that sent `data`, or say "drop". */
export async function startProxy(targetUrl, watch = (_data, _link) => {}) {
  const url = new URL(targetUrl);
  const port = Number(url.port);
  const links = new Set();
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: "127.0.0.1", noDelay: true });
    const link = {
      /** What the client has sent so far still arrives, but no answer does. */
      cut() {
        links.delete(link);
        near.destroy();
        far.end();
      },
    };
    links.add(link);
    for (const socket of [near, far]) socket.on("error", link.cut).on("close", link.cut);
    far.on("data", (data) => near.destroyed || near.write(data));
    near.on("data", (data) => {
      const isDropped = watch(data, link) === "drop";
      if (!isDropped && far.writable) far.write(data);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const link of links) link.cut();
    server.close();
  });
  url.port = String(server.address().port);
  return { url: url.href, links };
}
