import { Body, DefaultValue, FormParam, GET, Multipart, Path, POST } from "guernsey";
import { describe, expect, test } from "vitest";
import { serve } from "../support/server.js";

@Path("/")
class Forms {
  @POST @Path("both") both(form: URLSearchParams, @FormParam("a") @DefaultValue("none") a: string) {
    return { a, all: [...form] };
  }
  @POST @Path("record") record(value: object) {
    return value;
  }
  @POST @Path("data") data(@Body(FormData) form) {
    return form;
  }
  @POST @Path("file") async file(@FormParam("f", File) file, @FormParam("a") a: string) {
    return { a, name: file?.name, type: file?.type, text: await file?.text() };
  }
  @POST @Path("mixed") async mixed(parts: Multipart, @FormParam("a") a: string) {
    const sizes = [];
    for await (const part of parts) sizes.push((await part.bytes()).length);
    return { a, sizes };
  }
  @GET @Path("params") params() {
    return new URLSearchParams({ a: "1&b=2\r\n" });
  }
}

const FORM = "application/x-www-form-urlencoded";

function formData(...entries) {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return form;
}

describe("a URL-encoded form", () => {
  test("serves @FormParam and the entity together", async () => {
    const { post } = await serve([Forms]);
    expect((await post("/both", "a=1&b&a=2", { "content-type": FORM })).json).toEqual({
      a: "1",
      all: [
        ["a", "1"],
        ["b", ""],
        ["a", "2"],
      ],
    });
  });

  test.each([{}, { "content-type": FORM }, { "content-type": "multipart/form-data" }])(
    "that is absent under %j gives the defaults",
    async (headers) => {
      const { post } = await serve([Forms]);
      expect((await post("/both", "", headers)).json).toEqual({ a: "none", all: [] });
    },
  );

  test.each([
    ["a=x+y%2B%C3%A9", "", "x y+é"],
    ["a=é😀", "", "é😀"],
    ["\uFEFFa=1\r\n", "", "1"],
    ["a=1 \r \n\n", "", "1 "],
    ["a=%E9+%80%26", "; charset=windows-1252", "é €&"],
    ["a=%FF%FEab", "; charset=iso-8859-1", "ÿþab"],
    ["a=%83A", "; charset=Shift_JIS", "ア"],
    [Buffer.from("a=\xE9", "latin1"), "; charset=iso-8859-1", "é"],
  ])("%j%s is read", async (body, charset, a) => {
    const { post } = await serve([Forms]);
    expect((await post("/both", body, { "content-type": FORM + charset })).json.a).toBe(a);
  });

  test.each([
    ["a=50% off", FORM, 400, /%25/],
    ["a=50% off", `${FORM}; charset=iso-8859-1`, 400, /%25/],
    ["a=%E9", FORM, 400, /UTF-8/],
    ["a=1", `${FORM}; charset=klingon`, 415, /klingon/],
    ['{"a":1}', FORM, 415, /is JSON, but a form/],
    ['{"a":1}', "application/json", 415, /Content-Type: application\/x-www-form-urlencoded/],
  ])("%j as %s is refused", async (body, type, status, detail) => {
    const { post } = await serve([Forms]);
    const { json } = await post("/both", body, { "content-type": type });
    expect(json).toMatchObject({ status, detail: expect.stringMatching(detail) });
  });

  test("can be an object, in which no name reaches a prototype", async () => {
    const { post } = await serve([Forms]);
    const send = (body) => post("/record", body, { "content-type": FORM });
    expect((await send("[0].id=7&a=1&a=2&constructor=x")).text).toBe('{"[0].id":"7","a":["1","2"],"constructor":"x"}');
    expect((await send("__proto__=x")).status).toBe(400);
  });

  test("can be returned", async () => {
    const { get } = await serve([Forms]);
    const { headers, text } = await get("/params");
    expect([headers["content-type"], text]).toEqual([FORM, "a=1%26b%3D2%0D%0A"]);
  });
});

describe("a multipart form", () => {
  const file = new File(["é,1"], "prix é.csv", { type: "text/csv" });
  const submit = async (path, body) => fetch((await serve([Forms])).url + path, { method: "POST", body });

  test("gives its fields and files to @FormParam", async () => {
    const response = await submit("/file", formData(["f", file], ["a", "ü"]));
    expect(await response.json()).toEqual({ a: "ü", name: "prix é.csv", type: "text/csv", text: "é,1" });
  });

  test("leaves out a file input in which nothing was chosen", async () => {
    expect(await (await submit("/file", formData(["f", new File([], "")]))).json()).toEqual({});
  });

  test("can be taken and returned as FormData", async () => {
    const form = await (await submit("/data", formData(["a", "1"], ["f", file]))).formData();
    expect([form.get("a"), form.get("f").name, await form.get("f").text()]).toEqual(["1", "prix é.csv", "é,1"]);
  });

  test("can be an object or URLSearchParams, the latter without files", async () => {
    expect(await (await submit("/record", formData(["a", "1"]))).json()).toEqual({ a: "1" });
    expect((await (await submit("/both", formData(["a", "1"]))).json()).all).toEqual([["a", "1"]]);
    expect((await submit("/both", formData(["f", file]))).status).toBe(415);
  });

  test("serves a streamed parameter and a @FormParam after it", async () => {
    const response = await submit("/mixed", formData(["f", new File([Buffer.alloc(500_000)], "f")], ["a", "1"]));
    expect(await response.json()).toEqual({ a: "1", sizes: [500_000, 1] });
  });
});
