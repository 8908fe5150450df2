import cors from "@fastify/cors";
import rateLimit from "@fastify/rate-limit";
import { type CreateAppOptions, createApp } from "guernsey";
import { apiDocs } from "guernsey/openapi";
import { postgres, Transactional } from "guernsey/postgres";
import { container } from "tsyringe";
import { ArticlesResource, TagsResource } from "./articles/articles-resource.js";
import { Database } from "./database/database.js";
import { InvalidInputMapper } from "./errors.js";
import { ProfilesResource } from "./users/profiles-resource.js";
import { TokenAuthentication } from "./users/token-authentication.js";
import { CurrentUserResource, UsersResource } from "./users/users-resource.js";

declare module "guernsey" {
  interface Checks {
    types: true;
  }
}

const docs = apiDocs({
  info: { title: "Conduit", version: "1.0.0" },
  securitySchemes: { token: { type: "apiKey", in: "header", name: "Authorization", description: "`Token <token>`" } },
});

// `guernsey client`, `openapi` and `routes` read these exports.
export const resources = [UsersResource, CurrentUserResource, ProfilesResource, ArticlesResource, TagsResource, docs];
export const providers = [TokenAuthentication, InvalidInputMapper];
export const prefix = "/api";

/** `location` is a PostgreSQL URL, or else a folder or `memory://` for the embedded database. */
export async function createConduit(location: string, options: Partial<CreateAppOptions> = {}) {
  const database = new Database(location);
  const app = await createApp({
    resources,
    providers: [providers, postgres(database.pool), Transactional],
    prefix,
    challenge: "Token",
    strict: true,
    container: container.createChildContainer().registerInstance(Database, database),
    ...options,
  });
  await app.register(cors, {
    methods: ["GET", "POST", "PUT", "DELETE"],
    exposedHeaders: ["ETag", "Link", "Retry-After"],
  });
  await app.register(rateLimit, { global: false });
  return app;
}
