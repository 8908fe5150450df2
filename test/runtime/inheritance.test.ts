import { EventEmitter } from "node:events";
import { Consumes, GET, Inject, Path, PathParam, PermitAll, POST, Produces, QueryParam, RolesAllowed } from "guernsey";
import { injectable } from "tsyringe";
import { expect, test } from "vitest";
import { faultsOf } from "../support/faults.js";
import { serve } from "../support/server.js";

class Store {
  name = "store";
}

@Path("base/{id}")
@Produces("text/csv")
@Consumes("text/plain")
abstract class Base {
  @PathParam("id") id: number;
  @QueryParam("xyz") xyz: string;
  @Inject store: Store;
  @GET read(@QueryParam("a") a: string) {
    return `${this.constructor.name} ${this.id} ${this.xyz} ${this.store.name} ${a}`;
  }
  @POST @Path("secret") @RolesAllowed("admin") secret() {}
}

test("fields, methods and media types are inherited by each subclass", async () => {
  @Path("one/{id}")
  class One extends Base {}
  @Path("two/{id}")
  class Two extends Base {
    override read(a) {
      return `overridden ${super.read(a)}`;
    }
  }
  const { get, post } = await serve([One, Two]);
  expect((await get("/one/1?xyz=x&a=y")).text).toBe("One 1 x store y");
  expect(await get("/two/2?xyz=x&a=y")).toMatchObject({
    text: "overridden Two 2 x store y",
    headers: { "content-type": expect.stringContaining("text/csv") },
  });
  expect((await post("/one/1/secret", "x", { "content-type": "image/png" })).status).toBe(415);
});

test("a class's @Path is not inherited", async () => {
  class Child extends Base {}
  expect((await faultsOf([Child]))[0]).toMatch(/^not-a-resource Child: .*not inherited/);
});

test("an override replaces the inherited route and parameters, but sheds a guard only by saying so", async () => {
  @Path("kept/{id}")
  class Kept extends Base {
    override read(@QueryParam("b") b: string) {
      return b;
    }
    @GET @Path("moved") override secret() {}
  }
  @Path("opened/{id}")
  class Opened extends Base {
    @PermitAll override secret() {}
  }
  const { get, post } = await serve([Kept, Opened]);
  expect((await get("/kept/1?a=a&b=b")).text).toBe("b");
  expect((await post("/kept/1/secret")).status).toBe(404);
  expect((await get("/kept/1/moved")).status).toBe(401);
  expect((await post("/opened/1/secret")).status).toBe(204);
});

test("a class's roles are inherited", async () => {
  @RolesAllowed("admin")
  class Guarded {}
  @Path("child")
  class Child extends Guarded {
    @GET read() {}
  }
  expect((await (await serve([Child])).get("/child")).status).toBe(401);
});

test("an inherited constructor is served, and one whose types are unknown stops start-up", async () => {
  class Plain {
    constructor(readonly store: Store) {}
  }
  @injectable()
  class Described {
    constructor(readonly store: Store) {}
  }
  const resourceOn = (Parent) => {
    @Path("r")
    class Resource extends Parent {
      @GET read() {
        return this.store?.name ?? "none";
      }
    }
    return Resource;
  };
  class CallsSuper extends Plain {
    constructor() {
      super(new Store());
    }
  }
  const answer = async (Parent) => (await (await serve([resourceOn(Parent)])).get("/r")).text;
  expect(await answer(Described)).toBe("store");
  expect(await answer(CallsSuper)).toBe("store");
  expect(await answer(EventEmitter)).toBe("none");
  expect(await faultsOf([resourceOn(Plain)])).toEqual([expect.stringContaining("Mark Plain with @injectable()")]);
});
