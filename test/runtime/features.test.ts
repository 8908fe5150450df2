import {
  Catches,
  type ContainerRequestContext,
  Feature,
  GET,
  Locates,
  NameBinding,
  Path,
  PermitAll,
  Priorities,
  Priority,
  Response,
  RolesAllowed,
} from "guernsey";
import { describe, expect, it } from "vitest";
import { commandOn } from "../cli/command.js";
import { faultsOf, warningsOf } from "../support/faults.js";
import { serve } from "../support/server.js";

const Audited = NameBinding("Audited");
const Paid = NameBinding("Paid");

const stamp = (name) => ({ filterResponse: (_request, response) => response.headers.append("x-ran", name) });

@Audited
class Audit {
  async filterRequest(request: ContainerRequestContext) {
    request.properties.set("audits", Number(request.properties.get("audits") ?? 0) + 1);
  }

  filterResponse(request, response) {
    response.headers.set("x-audits", request.properties.get("audits") ?? 0);
  }
}

@Audited
@Paid
class Billing {
  filterResponse(_request, response) {
    response.headers.set("x-billed", "yes");
  }
}

class Item {
  @GET
  read() {
    return "item";
  }
}

@Path("shop")
class Shop {
  @GET
  read() {
    return "shop";
  }

  @GET
  @Path("broken")
  broken() {
    throw new RangeError("no");
  }

  @Path("item")
  @Locates(() => Item)
  item() {
    return Item;
  }
}

describe("features and nested lists", () => {
  it("stand for what they hold, in order and each once", async () => {
    @Catches(RangeError)
    class Teapot {
      toResponse() {
        return Response.status(418);
      }
    }
    class Errors extends Feature {
      constructor() {
        super([Teapot, stamp("c")]);
      }
    }
    const first = stamp("a");
    const circular: object[] = [stamp("d")];
    circular.push(circular);
    const { get } = await serve([Shop], {
      providers: [[first, []], new Feature([[stamp("b")], new Errors(), first]), circular],
    });
    expect(await get("/shop/broken")).toMatchObject({ status: 418, headers: { "x-ran": "d, c, b, a" } });
  });

  it("can be registered by a dynamic feature", async () => {
    const feature = new Feature([stamp("a"), [stamp("b")]]);
    const configure = ({ resourceClass }, context) => void (resourceClass === Item && context.register(feature));
    const { get } = await serve([Shop], { providers: [{ configure }] });
    expect((await get("/shop/item")).headers["x-ran"]).toBe("b, a");
    expect((await get("/shop")).headers["x-ran"]).toBeUndefined();
  });

  it("leave a provider that has a field called providers a provider", async () => {
    const { get } = await serve([Shop], { providers: [{ ...stamp("login"), providers: ["github"] }] });
    expect((await get("/shop")).headers["x-ran"]).toBe("login");
  });

  it("name the place of each entry that is wrong", async () => {
    class Cors extends Feature {
      filterRequest() {}
    }
    const dynamic = { configure: (_info, context) => context.register(Audited) };
    const providers = [[new Feature([Audit, undefined])], Cors, new Cors([]), () => new Feature([]), dynamic];
    expect(await faultsOf([Shop], { providers })).toEqual([
      expect.stringContaining("providers[0][0].providers[1]: it is undefined"),
      expect.stringContaining("providers[1]: Cors is the class of a Feature"),
      expect.stringContaining("providers[2]: Cors is a Feature, so its filterRequest would never run"),
      expect.stringContaining("providers[3]: it is a function, but no class or name binding"),
      expect.stringContaining("it registers the binding @Audited"),
    ]);
    expect(() => new Feature(Audit as never)).toThrow("takes a list");
  });
});

describe("a binding for the whole application", () => {
  @Path("till")
  class Till {
    @GET
    @Paid
    @Audited
    read() {}

    @GET
    @Paid
    @Path("sum")
    sum() {}
  }

  it.each([[Audited], [Audited()], [new Feature([Audited])]])("makes its filters global", async (listed) => {
    const { get } = await serve([Shop, Till], { providers: [Audit, Billing, listed] });
    const answers = await Promise.all(["/shop", "/shop/item", "/till", "/till/sum", "/none"].map((path) => get(path)));
    expect(answers.map(({ headers }) => headers["x-audits"])).toEqual(["1", "1", "1", "1", "0"]);
    expect(answers.map(({ headers }) => "x-billed" in headers)).toEqual([false, false, true, true, false]);
  });

  it("does not reach another application with the same feature", async () => {
    const feature = new Feature([Audit]);
    await serve([Shop], { providers: [feature, Audited] });
    const { get } = await serve([Shop], { providers: [feature] });
    expect((await get("/shop")).headers["x-audits"]).toBeUndefined();
  });

  it("is warned of only if it does nothing", async () => {
    expect(await warningsOf([Shop, Till], { providers: [new Feature([Audit, Billing]), Audited] })).toEqual([]);
    expect(await warningsOf([Shop], { providers: [Audited] })).toEqual([
      expect.stringContaining("unused-binding providers: @Audited does nothing, as no listed filter"),
    ]);
    expect(await warningsOf([Shop], { providers: [Billing, Audited] })).toEqual([
      expect.stringContaining("providers: @Audited does nothing, as Billing runs only under all of"),
    ]);
  });

  it("counts in the warnings about guards", async () => {
    @Audited
    @Priority(Priorities.AUTHENTICATION)
    class Login {
      filterRequest() {}
    }
    @Path("vault")
    class Vault {
      @GET
      @RolesAllowed("keeper")
      read() {}

      @Path("{id}")
      @Audited
      @PermitAll
      @Locates(() => Item)
      item() {
        return Item;
      }

      @GET
      @Path("{id}/export")
      export() {}
    }
    const codes = (lines) => lines.map((line) => line.split(" ")[0]);
    expect(codes(await warningsOf([Vault], { providers: [[Login]] }))).toEqual([
      "late-authentication",
      "unguarded-sibling",
    ]);
    expect(await warningsOf([Vault], { providers: [new Feature([Login, Audited])] })).toEqual([]);
  });
});

it("the command sees into features and lists, and builds nothing", async () => {
  @Audited
  class Unbuildable {
    constructor() {
      throw new Error("built");
    }

    filterRequest() {}
  }
  const run = commandOn({ resources: [Shop], providers: [[new Feature([[Unbuildable], Audited])]] });
  const routes = await run("routes", "--strict");
  expect(routes).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/Shop\.read +\[Unbuildable\]/) });
  expect((await run("explain", "GET", "/shop/item")).stdout).toContain("Unbuildable");
  const idle = await commandOn({ resources: [Shop], providers: [Audited] })("routes");
  expect(idle.stderr).toContain("@Audited does nothing");
});
