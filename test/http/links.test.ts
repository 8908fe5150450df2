import { HttpSyntaxError, Link } from "guernsey/internal/http";
import { expect, test } from "vitest";

test("a link is written with quoted parameters", () => {
  expect(String(new Link(new URL("http://a.test/b?c=d"), "next"))).toBe('<http://a.test/b?c=d>; rel="next"');
  expect(String(new Link("/a", { rel: "up", title: 'say "hi"', type: undefined }))).toBe(
    '</a>; rel="up"; title="say \\"hi\\""',
  );
});

test("text cannot break out of the target or of a parameter", () => {
  expect(String(new Link("/é>\r\n%41", { rel: "up", title: "l'été\n" }))).toBe(
    "</%C3%A9%3E%0D%0A%41>; rel=\"up\"; title*=UTF-8''l%27%C3%A9t%C3%A9%0A",
  );
  for (const parameters of ["", "a\nb", { rel: "a", "b c": "d" }, { rel: "a", "title*": "d" }]) {
    expect(() => new Link("/", parameters)).toThrow(HttpSyntaxError);
  }
});

test("a header's links are read, whatever commas and semicolons they hold", () => {
  const links = Link.parseAll(
    '</a,b;c>; REL=next; rel=other; title="x, <y>" , , <>;rel="up first";type=text/html;flag',
  );
  expect(links.map(({ uri, parameters }) => [uri, parameters])).toEqual([
    ["/a,b;c", { rel: "next", title: "x, <y>" }],
    ["", { rel: "up first", type: "text/html", flag: "" }],
  ]);
  expect(links[1]).toMatchObject({ rel: "up first", type: "text/html", title: undefined });
  expect(Link.parseAll("")).toEqual([]);
});

test.each([
  ["utf-8'de'n%c3%a4chstes", "nächstes"],
  ["UTF-8''%ff", "plain"],
  ["KOI8-R''a", "plain"],
])("title*=%s gives the title %j", (extended, title) => {
  expect(Link.parse(`</>; rel=a; title*=${extended}; title=plain`).title).toBe(title);
});

test.each(["", "/a; rel=b", "</a", "</a>", '</a>; rel="b', "</a>; rel=b c", "</a>;rel=b,</c>;rel=d"])(
  "%j is not one link",
  (text) => expect(() => Link.parse(text)).toThrow(HttpSyntaxError),
);

test.each(["</b>", '</b>; rel=""', "</b>; title=x", '</b>; rel="\xe9"'])("%j does not spoil its header", (odd) => {
  expect(Link.parseAll(`</a>; rel=up, ${odd}, </c>; rel=next`).map(({ uri }) => uri)).toEqual(["/a", "/c"]);
  expect(() => Link.parse(`</a>; rel=up, ${odd}`)).toThrow("exactly one");
});

test("rels lists the relation types", () => {
  expect(new Link("/", " up  first").rels).toEqual(["up", "first"]);
});
