import { Agent, request as httpRequest } from "node:http";
import { Writable } from "node:stream";
import { createApp } from "guernsey";
import { container } from "tsyringe";
import { onTestFinished } from "vitest";

/** For a test that sends hundreds of requests: a connection for each is a quarter of their cost. */
export const keepAlive = new Agent({ keepAlive: true, timeout: 4000 });

/** Sends the path exactly as given, which fetch would normalise first. */
export function send(port, method, path, { headers = {}, body = undefined, agent = false } = {}) {
  return new Promise((resolve, reject) => {
    const length =
      body === undefined || headers["transfer-encoding"] ? {} : { "content-length": Buffer.byteLength(body) };
    const allHeaders = Array.isArray(headers) ? ["host", `127.0.0.1:${port}`, ...headers] : { ...length, ...headers };
    const request = httpRequest({ host: "127.0.0.1", port, method, path, headers: allHeaders, agent }, (response) => {
      const chunks = [];
      response.on("data", (chunk) => chunks.push(chunk)).on("error", reject);
      response.on("end", () => {
        const bytes = Buffer.concat(chunks);
        const text = bytes.toString();
        const json =
          text &&
          /\bjson/.test(response.headers["content-type"]) &&
          !response.headers["content-encoding"] &&
          /^[{[]/.test(text)
            ? JSON.parse(text)
            : undefined;
        resolve({ status: response.statusCode, headers: response.headers, bytes, text, json });
      });
    });
    request.on("error", reject).end(body);
  });
}

/** Listens on a free loopback port until the test ends. */
export async function listen(app) {
  await app.listen({ port: 0, host: "127.0.0.1" });
  onTestFinished(() => {
    app.server.closeAllConnections?.();
    return app.close();
  });
  const { port } = app.server.address();
  const call = (method, path, options = undefined) => send(port, method, path, options);
  const withBody =
    (method) =>
    (path, body = undefined, headers = {}) =>
      call(method, path, { body, headers });
  return {
    app,
    port,
    url: `http://127.0.0.1:${port}`,
    call,
    get: (path, headers = {}) => call("GET", path, { headers }),
    put: withBody("PUT"),
    post: withBody("POST"),
  };
}

/** Serves an application with a container of its own. `logs` collects what it logs. */
export async function serve(resources, options = {}) {
  const logs = [];
  const stream = new Writable({
    write(line, _encoding, done) {
      logs.push(JSON.parse(line));
      done();
    },
  });
  const fastify = { logger: { level: options.trace ? "debug" : "warn", stream }, ...options.fastify };
  const app = await createApp({ resources, container: container.createChildContainer(), ...options, fastify });
  return { ...(await listen(app)), logs };
}
