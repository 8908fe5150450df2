import { HttpSyntaxError, NewCookie, parseCookies } from "guernsey/internal/http";
import { expect, test } from "vitest";

test("a cookie is written with its attributes and an encoded value", () => {
  const cookie = new NewCookie("id", "a b;\r\né", {
    path: "/",
    domain: "a.test",
    maxAge: 0,
    expires: new Date(0),
    secure: true,
    httpOnly: true,
    sameSite: "Lax",
    partitioned: true,
  });
  expect(String(cookie)).toBe(
    "id=a%20b%3B%0D%0A%C3%A9; Max-Age=0; Domain=a.test; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT; " +
      "HttpOnly; Secure; Partitioned; SameSite=Lax",
  );
});

test.each([
  ["a b", {}],
  ["", {}],
  ["a", { path: "/; Secure" }],
  ["a", { domain: "a\r\nb" }],
  ["a", { maxAge: 1.5 }],
  ["a", { expires: new Date(Number.NaN) }],
  ["a", { sameSite: "sometimes" }],
  ["a", { httponly: true }],
])("the cookie %j with %j is refused", (name, options) => {
  expect(() => new NewCookie(name, "v", options as never)).toThrow(HttpSyntaxError);
});

test("a Cookie header is read as browsers send it", () => {
  expect([...parseCookies('a=1; a=2;b="x%20y"; c=100%; junk; d=e=f; __proto__=p; g="')]).toEqual([
    ["a", "1"],
    ["b", "x y"],
    ["c", "100%"],
    ["d", "e=f"],
    ["__proto__", "p"],
    ["g", '"'],
  ]);
  expect(parseCookies(undefined).size).toBe(0);
});

test("a cookie shows its attributes, and nothing can change them", () => {
  const expires = new Date("2031-05-06T07:08:09Z");
  const options = { path: "/a", domain: "a.test", maxAge: 60, secure: true, httpOnly: true, partitioned: true };
  const made = new NewCookie("id", "é 1;", { ...options, expires, sameSite: "Lax" });
  const expected = { ...options, name: "id", value: "é 1;", expires: new Date(expires), sameSite: "lax" };
  expires.setTime(0);
  made.expires.setTime(0);
  expect(made).toMatchObject(expected);
  expect(NewCookie.parse(String(made))).toMatchObject(expected);
  expect(new NewCookie("a", "b")).toMatchObject({ path: undefined, maxAge: undefined, secure: false, httpOnly: false });
});

test("another server's cookie is read, and written as it came", () => {
  const line = 'sid="a+b/c=="; PATH=/x; Max-Age=soon; Priority=High; Version=1; secure';
  const cookie = NewCookie.parse(line);
  expect(cookie).toMatchObject({ name: "sid", value: "a+b/c==", path: "/x", maxAge: undefined, secure: true });
  expect(String(cookie)).toBe(line);
});

test.each(["", "bare", "=v", "a b=c", "a=b\r\nX: y"])("%j sets no cookie", (line) => {
  expect(() => NewCookie.parse(line)).toThrow(HttpSyntaxError);
});
