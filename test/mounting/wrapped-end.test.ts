import { once } from "node:events";
import { connect } from "node:http2";
import { gunzipSync } from "node:zlib";
import compress from "@fastify/compress";
import { createApp, GET, Path, QueryParam, Response } from "guernsey";
import { container } from "tsyringe";
import { describe, expect, onTestFinished, test } from "vitest";
import { listen } from "../support/server.js";

@Path("a")
class Echo {
  @GET read(@QueryParam("text") text: string, @QueryParam("name") name: string) {
    return Response.ok(text).header("x-name", name);
  }
}

const appOf = (fastify = {}) => createApp({ resources: [Echo], container: container.createChildContainer(), fastify });
const pathOf = (text, name) => `/a?${new URLSearchParams({ text, name })}`;

/** As middleware does that rewrites pages. */
function rewriting(_request, { raw }, ...rest) {
  const { end } = raw;
  raw.end = (body, ...more) => {
    const text = typeof body === "string" ? body.replace("EUR", "€") : body;
    return end.call(raw, text, ...more);
  };
  rest.at(-1)();
}

test.each(["onRequest", "onSend"])("a wrapper of `end` from an %s hook can read and change the text", async (hook) => {
  const { get } = await listen((await appOf()).addHook(hook, rewriting));
  expect((await get(pathOf("5 EUR", "a"))).text).toBe("5 €");
  expect((await get(pathOf("Café: 5 EUR", "a"))).text).toBe("Café: 5 €");
});

describe.each(["plain", "Café 😀"])("a header keeps its bytes beside the text %s", (text) => {
  const path = pathOf(text, "Zoë");
  const expected = { text, headers: { "x-name": "Zoë" } };

  test("under a wrapper of `end`, and for HEAD", async () => {
    const { get, call } = await listen((await appOf()).addHook("onRequest", rewriting));
    expect(await get(path)).toMatchObject(expected);
    expect(await call("HEAD", path)).toMatchObject({ ...expected, text: "" });
  });

  test("in answers that leave together", async () => {
    const { get } = await listen(await appOf());
    for (const answer of await Promise.all(Array.from({ length: 20 }, () => get(path))))
      expect(answer).toMatchObject(expected);
  });

  test("with trailers", async () => {
    const app = (await appOf()).addHook("onRequest", async (_request, reply) => {
      reply.trailer("x-sum", async () => "1");
    });
    expect(await (await listen(app)).get(path)).toMatchObject(expected);
  });

  test("when it is compressed", async () => {
    const app = await appOf();
    await app.register(compress, { threshold: 0 });
    const { headers, bytes } = await (await listen(app)).get(path, { "accept-encoding": "gzip" });
    expect({ headers, text: String(gunzipSync(bytes)) }).toMatchObject(expected);
  });

  test("over HTTP/2 and `inject`", async () => {
    const app = await appOf({ http2: true });
    const session = connect((await listen(app)).url);
    onTestFinished(() => session.destroy());
    const stream = session.request({ ":path": path }).setEncoding("utf8");
    const [headers] = await once(stream, "response");
    expect({ headers, text: (await stream.toArray()).join("") }).toMatchObject(expected);
    const injected = await app.inject(path);
    expect({ headers: injected.headers, text: injected.body }).toMatchObject(expected);
  });
});
