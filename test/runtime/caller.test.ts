import { setTimeout as sleep } from "node:timers/promises";
import { AutoETag, Caller, Context, GET, Inject, Locates, Path, POST, Priorities, Priority, PUT } from "guernsey";
import { container } from "tsyringe";
import { expect, test } from "vitest";
import { serve } from "../support/server.js";

@Priority(Priorities.AUTHENTICATION)
class Authenticate {
  async filterRequest(request) {
    const name = request.getHeaderString("x-user");
    if (name) request.securityContext = { userPrincipal: { name, tenant: `${name}'s` }, isUserInRole: () => false };
  }
}

class Greeter {
  @Context caller!: Caller;
}

class Profile {
  @Context caller!: Caller;
  @GET @AutoETag read() {
    return this.caller.name;
  }
  @PUT @AutoETag write() {}
}

@Path("a")
class Root {
  @Inject greeter!: Greeter;
  @GET read(@Context caller: Caller) {
    return caller;
  }
  @GET @Path("shared") async shared() {
    await sleep(5);
    return this.greeter.caller.name;
  }
  @Path("profile") @Locates(() => Profile) profile() {
    return Profile;
  }
}

const start = () =>
  serve([Root], { providers: [Authenticate], container: container.createChildContainer().registerSingleton(Greeter) });

test("Caller is the filter's principal, in a parameter, behind a locator and in a singleton", async () => {
  const { get, put } = await start();
  const ada = { "x-user": "ada" };
  expect((await get("/a", ada)).json).toEqual({ name: "ada", tenant: "ada's" });
  const { text, headers } = await get("/a/profile", ada);
  expect(text).toBe("ada");
  expect((await put("/a/profile", undefined, { ...ada, "if-match": headers.etag })).status).toBe(204);
  const names = ["ada", "bob", "cy"];
  const answers = await Promise.all(names.map((name) => get("/a/shared", { "x-user": name })));
  expect(answers.map((answer) => answer.text)).toEqual(names);
});

test.each(["/a", "/a/profile", "/a/shared"])("%s refuses an anonymous request", async (path) => {
  const { status, headers, json } = await (await start()).get(path);
  expect([status, headers["www-authenticate"], json.code]).toEqual([401, "Bearer", "not-authenticated"]);
});

test("without @Context, a Caller is not read from the body", async () => {
  @Path("a")
  class Forgetful {
    @POST add(_caller: Caller) {}
  }
  await expect(serve([Forgetful])).rejects.toThrow(/Caller is a context object.*@Context/s);
});
