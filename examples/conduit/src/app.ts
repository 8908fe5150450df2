import cors from "@fastify/cors";
import rateLimit from "@fastify/rate-limit";
import { createApp } from "guernsey";
import { apiDocs } from "guernsey/openapi";
import { postgres, Transactional } from "guernsey/postgres";
import { container } from "tsyringe";
import { ArticlesResource, TagsResource } from "./articles/articles-resource.js";
import { Database } from "./database/database.js";
import { InvalidInputMapper } from "./errors.js";
import { CurrentUserResource } from "./users/current-user-resource.js";
import { ProfilesResource } from "./users/profiles-resource.js";
import { TokenAuthentication } from "./users/token-authentication.js";
import { UsersResource } from "./users/users-resource.js";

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

/** `location` is a PostgreSQL URL, or else the folder of the embedded database. */
export async function createConduit(location: string, { logger = false, validateResponses = false } = {}) {
  const database = new Database(location);
  const app = await createApp({
    resources,
    prefix,
    providers: [providers, postgres(database.pool), Transactional],
    container: container.createChildContainer().registerInstance(Database, database),
    challenge: "Token",
    strict: true,
    validateResponses,
    fastify: { logger, pluginTimeout: 60_000 }, // making the embedded database is slow on a busy machine
  });
  await app.register(cors, { methods: ["GET", "POST", "PUT", "DELETE"], exposedHeaders: "*" });
  await app.register(rateLimit, { global: false });
  return app;
}
