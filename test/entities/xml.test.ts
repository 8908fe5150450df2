import fc from "fast-check";
import { Body, Path, POST, Produces, XmlAttribute, XmlElement, XmlRootElement } from "guernsey";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { propertyOptions } from "../support/properties.js";
import { serve } from "../support/server.js";

class Author {
  @XmlAttribute id?: string;
}

@XmlRootElement("book")
class Volume {
  @XmlAttribute isbn?: string;
  @XmlElement("name") title?: string;
  @XmlElement("tag") tags: string[];
  @XmlElement author: Author;
}

class ShelfLabel {
  secret = "kept out";
  toJSON() {
    return { row: 3 };
  }
}

class Total {
  @XmlElement get sum() {
    return 7;
  }
}

let result: unknown;

@Path("/")
class Xml {
  @POST @Path("read") read(value: object) {
    return { value };
  }
  @POST @Path("volume") volume(value: Volume) {
    return value;
  }
  @POST @Path("list") list(@Body([z.object({ n: z.coerce.number() })]) value) {
    return value;
  }
  @POST @Path("write") @Produces("application/xml") write() {
    return result;
  }
  @POST @Path("latin") @Produces("application/xml; charset=iso-8859-1") latin() {
    return result;
  }
}

const XML = { "content-type": "application/xml" };
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?><a><b>é</b></a>`;

describe("writing XML", () => {
  const volume = Object.assign(new Volume(), { isbn: '1"\n', title: "<A & B>", tags: ["x", "y"], author: null });
  test.each([
    [volume, '<book isbn="1&quot;&#10;"><name>&lt;A &amp; B&gt;</name><tag>x</tag><tag>y</tag></book>'],
    [new ShelfLabel(), "<shelfLabel><row>3</row></shelfLabel>"],
    [new Total(), "<total><sum>7</sum></total>"],
    [{ a: null, b: undefined, c: false, d: [] }, "<response><c>false</c></response>"],
    [{ at: new Date(0) }, "<response><at>1970-01-01T00:00:00.000Z</at></response>"],
    [{ bytes: Buffer.from("hi") }, "<response><bytes>aGk=</bytes></response>"],
    [[new Total(), 1], "<response><total><sum>7</sum></total><item>1</item></response>"],
    [{ "a><b": 1, "1": 2 }, "<response><_x0031_>2</_x0031_><a_x003E__x003C_b>1</a_x003E__x003C_b></response>"],
  ])("%j", async (entity, xml) => {
    const { post } = await serve([Xml]);
    result = entity;
    expect((await post("/write")).text).toBe(DECLARATION + xml);
  });

  test("the declaration names the charset that was used", async () => {
    const { post } = await serve([Xml]);
    result = { a: "é" };
    expect((await post("/latin")).bytes.toString("latin1")).toMatch(/"ISO-8859-1".*<a>é</);
    result = { a: "€" };
    expect((await post("/latin")).text).toMatch(/"UTF-8".*<a>€</);
  });

  test.each(["\0", "\x1b", "\ud800", "\uffff"])("%j, which XML cannot carry, is a 406", async (character) => {
    const { post } = await serve([Xml]);
    result = { a: character };
    expect((await post("/write")).json).toMatchObject({ status: 406, detail: expect.stringContaining("U+") });
  });

  test("any key and any text come back as they were", async () => {
    const { post } = await serve([Xml]);
    const pieces = [..."<>&\"' \t\r\n_x:#.-1é😀", "]]>", "_x0041_", "_x_", "xmlns", "constructor", "toJSON", "&amp;"];
    const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });
    const roundTrip = fc.asyncProperty(fc.dictionary(text, text, { noNullPrototype: true }), async (record) => {
      result = record;
      const { bytes } = await post("/write");
      expect(Object.entries((await post("/read", bytes, XML)).json.value)).toEqual(Object.entries(record));
    });
    await fc.assert(roundTrip, propertyOptions);
  });
});

describe("reading XML", () => {
  test.each([
    ["<a><n>007</n><ok>true</ok><e/></a>", { n: "007", ok: "true", e: "" }],
    ['<a xmlns="urn:x" id="1">\n <b>1</b>\n <b><c> 2 </c></b>\n</a>', { id: "1", b: ["1", { c: " 2 " }] }],
    ["<a><!-- c --><b>x<![CDATA[<y>]]>&#233;&amp;</b></a>", { b: "x<y>é&" }],
    ['<a><price unit="EUR">5</price></a>', { price: { unit: "EUR", "#text": "5" } }],
    ["<a/>", {}],
  ])("%s", async (xml, value) => {
    const { post } = await serve([Xml]);
    expect((await post("/read", xml, XML)).json).toEqual({ value });
  });

  test("a class's decorators name its properties, and one element can be a list", async () => {
    const { post } = await serve([Xml]);
    const { json } = await post("/volume", '<book isbn="1"><name>A</name><tag>x</tag><author id="2"/></book>', XML);
    expect(json).toEqual({ isbn: "1", title: "A", tags: ["x"], author: { id: "2" } });
  });

  // Quadratic time would take minutes here.
  test("a megabyte of line breaks is normalised", async () => {
    const { post } = await serve([Xml]);
    const { json } = await post("/read", `<a><b>${"\r\r\n".repeat(300_000)}&#13;</b></a>`, XML);
    expect(json.value.b === `${"\n".repeat(600_000)}\r`).toBe(true);
  });

  test("a list takes the root's children", async () => {
    const { post } = await serve([Xml]);
    expect((await post("/list", "<all><one><n>1</n></one></all>", XML)).json).toEqual([{ n: 1 }]);
  });

  test.each([
    ["its declaration", "text/xml", Buffer.from(declaring("ISO-8859-1"), "latin1")],
    ["a declaration after a blank line", "text/xml", Buffer.from(`\n${declaring("ISO-8859-1")}`, "latin1")],
    ["Content-Type before the declaration", "text/xml; charset=utf-8", declaring("ISO-8859-1")],
    ["a byte order mark", "application/atom+xml", Buffer.from(`\uFEFF${declaring("UTF-16")}`, "utf16le")],
    ["its first bytes", "text/xml", Buffer.from(declaring("UTF-16"), "utf16le").swap16()],
    ["its bytes, where .NET declared UTF-16", "text/xml", declaring("utf-16")],
  ])("the charset comes from %s", async (_, type, body) => {
    const { post } = await serve([Xml]);
    expect((await post("/read", body, { "content-type": type })).json).toEqual({ value: { b: "é" } });
  });

  test.each([
    ["<!DOCTYPE a><a/>", 400, /DTD/],
    ['<!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>', 400, /DTD/],
    ["<a><b></a>", 400, /not valid XML.*line 1/],
    ["<a>&#0;</a>", 400, /not valid XML/],
    ["<a><__proto__><x>1</x></__proto__></a>", 400, /__proto__/],
    ['<a __proto__="1"/>', 400, /__proto__/],
    ["<a><_x005F__proto__/></a>", 400, /__proto__/],
    ["<a><constructor><prototype/></constructor></a>", 400, /constructor\.prototype/],
    [declaring("klingon"), 415, /klingon/],
  ])("%s is refused", async (xml, status, detail) => {
    const { post } = await serve([Xml]);
    expect((await post("/read", xml, XML)).json).toMatchObject({ status, detail: expect.stringMatching(detail) });
  });
});
