import { expect, test } from "vitest";
import { onBothServices } from "./databases.js";
import { get, list, put, remove, send } from "./requests.js";

onBothServices((at) => {
  test("PUT creates a container once, and keeps its items after that", async () => {
    expect(await put(at("quotes"))).toMatchObject({ status: 201, headers: { location: at("quotes") } });
    await put(at("quotes/1"), "text");
    expect((await put(at("quotes"))).status).toBe(204);
    expect((await list(at("quotes"))).names).toEqual(["1"]);
  });

  test("putting an item creates its container", async () => {
    await put(at("implied/1"), "text");
    expect((await list(at(""))).entries).toContainEqual({ name: "implied", uri: at("implied") });
  });

  test("DELETE takes a container's items with it, and no others", async () => {
    await put(at("doomed/1"), "text");
    await put(at("doomed2/1"), "kept");
    expect((await remove(at("doomed"))).status).toBe(204);
    expect((await get(at("doomed"))).status).toBe(404);
    await put(at("doomed"));
    expect((await get(at("doomed/1"))).status).toBe(404);
    expect((await get(at("doomed2/1"))).text).toBe("kept");
  });

  test("a missing container is 404, by name", async () => {
    for (const response of [await get(at("nowhere")), await get(at("nowhere?search=a")), await remove(at("nowhere"))]) {
      expect(response.status).toBe(404);
      expect(JSON.parse(response.text).detail).toBe('There is no container "nowhere".');
    }
  });

  test("a write to a container honours If-Match and If-None-Match", async () => {
    expect((await put(at("guarded"), "", { "if-match": "*" })).status).toBe(412);
    expect((await put(at("guarded"), "", { "if-none-match": "*" })).status).toBe(201);
    expect((await put(at("guarded"), "", { "if-none-match": "*" })).status).toBe(412);
    expect((await remove(at("guarded"), { "if-match": '"other"' })).status).toBe(412);
    expect((await remove(at("guarded"), { "if-match": "*" })).status).toBe(204);
  });

  test.each([
    ["", "GET HEAD OPTIONS"],
    ["any", "DELETE GET HEAD OPTIONS PUT"],
    ["any/a/b", "DELETE GET HEAD OPTIONS PUT"],
  ])("POST to containers/%s is 405, and %s are allowed", async (path, allowed) => {
    const { status, headers } = await send("POST", at(path));
    expect(status).toBe(405);
    expect(headers.allow?.split(/, */).sort().join(" ")).toBe(allowed);
  });
});
