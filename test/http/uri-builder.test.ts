import { HttpSyntaxError, UriBuilder } from "guernsey/internal/http";
import { describe, expect, test } from "vitest";

const path = (template: string) => UriBuilder.fromPath(template);
const uri = (template: string | URL) => UriBuilder.fromUri(template);

describe("components", () => {
  test.each([
    "http://u:p@a.test:8080/b;c=d/?e=f+g&h#i",
    "http://[::1]:80/",
    "http://[::1]",
    "//a.test/b",
    "file:///a",
    "mailto:a@b.test",
    "../a%2fb?",
    "",
  ])("%j comes back as it is", (text) => expect(uri(text).build()).toBe(text));

  test("each is set, encoded for its place, and removed", () => {
    const builder = path("a?b")
      .scheme("https")
      .userInfo("u@:p")
      .host("::1")
      .port(8)
      .replaceQuery("c=d e#")
      .fragment("f#");
    expect(builder.build()).toBe("https://u%40:p@[::1]:8/a%3Fb?c=d%20e%23#f%23");
    expect(builder.userInfo(null).port(-1).replaceQuery(null).fragment(null).build()).toBe("https://[::1]/a%3Fb");
    expect(builder.scheme(null).host(null).replacePath("/z").build()).toBe("/z");
  });

  test("uri replaces only the components that it has", () => {
    expect(uri("http://a.test/b?c").uri("//d.test#e").build()).toBe("http://d.test/b?c#e");
  });

  test("a URL is never a template", () => {
    expect(uri(new URL("http://a.test/?q={a}|{0}}")).build()).toBe("http://a.test/?q=%7Ba%7D%7C%7B0%7D%7D");
  });

  test("path joins with one slash, and segment adds data", () => {
    expect(path("a/").path("/b c/%20").path("").path("d/").build()).toBe("a/b%20c/%20/d/");
    expect(path("/a/").segment("b/c", "%20{x};", 7).segment().build()).toBe("/a/b%2Fc/%2520%7Bx%7D%3B/7");
    expect(uri("http://a.test").segment("b").build()).toBe("http://a.test/b");
  });

  test("query parameters are added and replaced by their decoded name", () => {
    const builder = uri("/?a%20b=1&%ff=2&a+b").queryParam("c", "x y", "&=+%20");
    expect(builder.build()).toBe("/?a%20b=1&%ff=2&a+b&c=x+y&c=%26%3D%2B%2520");
    expect(builder.replaceQueryParam("a b", 3).replaceQueryParam("c").build()).toBe("/?%ff=2&a+b=3");
    expect(uri("/?a=1").replaceQueryParam("a").build()).toBe("/");
  });

  test("matrix parameters belong to the last segment", () => {
    const builder = path("a;k=0/b").matrixParam("k", 1, "x;/").matrixParam("m", true);
    expect(builder.build()).toBe("a;k=0/b;k=1;k=x%3B%2F;m=true");
    expect(builder.replaceMatrixParam("k", 2).build()).toBe("a;k=0/b;m=true;k=2");
    expect(builder.replaceMatrix("n={n}/").build(3)).toBe("a;k=0/b;n=3%2F");
    expect(builder.replaceMatrix(null).replaceMatrixParam("k").build()).toBe("a;k=0/b");
  });
});

describe("variables", () => {
  test("take values by name or in order, a repeated one its first, with no regex checked", () => {
    const builder = uri("{scheme}://{host}:{port}/{a: [?#/]\\d{2}}/{a}?b={b}#{a}");
    const expected = "http://a.test:81/x%2F%2520/x%2F%2520?b=y+z#x%2F%2520";
    expect(builder.build("http", "a.test", 81, "x/%20", "y z")).toBe(expected);
    expect(builder.build({ scheme: "http", host: "a.test", port: 81, a: "x/%20", b: "y z" })).toBe(expected);
    expect(uri("//{host}").build("[::1]")).toBe("//[::1]");
  });

  test("a date is ISO 8601, and another object is its own text", () => {
    expect(path("{a}").build(new Date(0))).toBe("1970-01-01T00%3A00%3A00.000Z");
    expect(path("{a}").build({ toString: () => "id" })).toBe("id");
  });

  test("buildFromEncoded keeps escapes and a path's slashes", () => {
    expect(uri("/{a}?q={a}").buildFromEncoded("b%20c/d %")).toBe("/b%20c/d%20%25?q=b%20c%2Fd+%25");
  });

  test("a resolved value is never read as a template or encoded again", () => {
    const builder = path("{a}/{b: .+}/{c}").resolveTemplate("a", "{b}%").resolveTemplates({ c: "{0}" });
    expect(builder.toTemplate()).toBe("%7Bb%7D%25/{b: .+}/%7B0%7D");
    expect(builder.build("x")).toBe("%7Bb%7D%25/x/%7B0%7D");
  });

  test("a parameter's value {name} is a variable only if it gets a value", () => {
    const builder = path("/a").matrixParam("m", "{m}").path("{id}").queryParam("q", "{constructor}", "x{m}");
    expect(builder.toTemplate()).toBe("/a;m={m}/{id}?q={constructor}&q=x%7Bm%7D");
    expect(builder.build(1)).toBe("/a;m=%7Bm%7D/1?q=%7Bconstructor%7D&q=x%7Bm%7D");
    expect(builder.build({ id: 1, m: 2 })).toBe("/a;m=2/1?q=%7Bconstructor%7D&q=x%7Bm%7D");
    expect(builder.build(1, 2, 3)).toBe("/a;m=1/2?q=3&q=x%7Bm%7D");
  });

  test.each([[[]], [[{}]], [[null]], [[{ id: undefined }]], [[{ id: {} }]]])("%j names the missing one", (values) => {
    expect(() => path("{id}").build(...(values as never[]))).toThrow(/needs a value for "id"/);
  });
});

describe("a value cannot lead elsewhere", () => {
  test.each<[string, () => unknown]>([
    ["a dot segment", () => path("/a/{b}").build("..")],
    ["a dot segment with a matrix", () => path("/a/{b};c=d").build(".")],
    ["a dot segment in two steps", () => path("/{a}{b}").resolveTemplate("a", ".").build(".")],
    ["an encoded dot segment", () => path("/{a}").buildFromEncoded("b/%2e%2E/c")],
    ["a dot segment as data", () => path("/a").segment("b", "..")],
    ["a path that reads as a host", () => path("/{a}/{b}").build("", "b.test")],
    ["an empty host", () => uri("http://{host}/b.test").build("")],
    ["a port without a host", () => path("/").port(80).build()],
    ["a bad scheme", () => uri("{scheme}://a.test").build("http://b.test/#")],
    ["a bad port", () => uri("//a.test:{port}").build("1@b.test")],
    ["half a surrogate pair", () => path("{a}").build("\ud800")],
  ])("%s is refused", (_, build) => expect(build).toThrow(HttpSyntaxError));

  test("nor become a scheme, or leave the host", () => {
    expect(path("a:b/c:d").build()).toBe("a%3Ab/c:d");
    expect(uri("http://{name}.a.test/").build("b.test/")).toBe("http://b.test%2F.a.test/");
  });
});

test("a subclass gets builders and clones of its own class, which change on their own", () => {
  class Special extends UriBuilder {}
  const original: Special = Special.fromPath("{a}");
  const clone = original.clone().path("{b}");
  for (const builder of [original, clone, Special.fromUri("/")]) expect(builder).toBeInstanceOf(Special);
  expect([original.path("{c}").toTemplate(), clone.toTemplate()]).toEqual(["{a}/{c}", "{a}/{b}"]);
});

test.each([
  ["http://h.test:8080/a", "http://h.test:8080/a/z"],
  ["https://me@[::1]", "https://me@[::1]/z"],
  ["{scheme}://{host: [a-z/.]+}/a b?c", "ftp://h.test/a%20b%3Fc/z"],
  ["a:b/c", "a%3Ab/c/z"],
  ["go/http://h.test", "go/http://h.test/z"],
])("fromPath(%j) keeps a leading scheme and host, and only those", (template, expected) => {
  expect(path(template).path("z").build({ scheme: "ftp", host: "h.test" })).toBe(expected);
});

test.each([
  ["news:a.b.c", "http://x.test", "http://x.test"],
  ["mailto:a@b.test?subject=s#f", "https://x.test/p", "https://x.test/p#f"],
  ["http://me@x.test:81/p?q", "urn:a:b", "urn:a:b"],
  ["mailto:a@b.test?subject=s", "tel:1", "tel:1"],
  ["news:a.b.c", "d.e", "news:d.e"],
  ["a/b", "http://x.test", "http://x.test/a/b"],
])("%j, given the URI %j, is %j", (first, second, expected) => {
  expect(uri(first).clone().uri(second).build()).toBe(expected);
});

test("a relative path is not made opaque by a scheme", () => {
  expect(path("a").scheme("http").uri("//x.test").build()).toBe("http://x.test/a");
});

test.each(["://", "://x.test/a", "1a://x.test", " http://x.test"])("%j is no URI", (text) => {
  expect(() => uri("http://a.test").uri(text)).toThrow(/cannot start with .* which is no scheme/);
});

test("keepSlashes keeps a value's slashes in the path, and nothing else", () => {
  const keep = { keepSlashes: true };
  const files = () => uri("/files/{key}?from={key}");
  const expected = "/files/a/50%2525%3F/b?from=a%2F50%2525%3F%2Fb";
  expect(files().build({ key: "a/50%25?/b" }, keep)).toBe(expected);
  expect(files().resolveTemplate("key", "a/50%25?/b", keep).build()).toBe(expected);
  expect(files().build({ key: "a/b" }, {})).toBe("/files/a%2Fb?from=a%2Fb");
  expect(() => files().build({ key: "a/../../b" }, keep)).toThrow(HttpSyntaxError);
  expect(() => path("/{key}").build({ key: "/x.test" }, keep)).toThrow("read as a host");
});
