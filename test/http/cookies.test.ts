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
