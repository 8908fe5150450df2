import { createApp, GET, Path } from "guernsey";

@Path("hello")
class HelloResource {
  @GET
  greet(): object {
    return { message: "Hello, world" };
  }
}

const app = await createApp({ resources: [HelloResource], strict: true });
console.log(await app.listen({ host: "127.0.0.1", port: 0 }));
