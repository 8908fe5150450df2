import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { Path, POST } from "guernsey";
import * as v from "valibot";
import { z } from "zod";
import { serve } from "../support/server.js";

export const FORM = { "content-type": "application/x-www-form-urlencoded" };
export const JSON_TYPE = { "content-type": "application/json" };
export const XML = { "content-type": "application/xml" };
export const MULTIPART = { "content-type": "multipart/form-data; boundary=XX" };

/** A root whose POST at /r, and at /r/{n}, has one parameter with these decorators. */
export function taking(decorators, methodDecorators = []) {
  const state = { received: undefined };
  const all =
    (list) =>
    (...site) => {
      for (const decorator of [list].flat()) decorator(...site);
    };
  @Path("r")
  class Root {
    @POST @Path("{n: .*}") @all(methodDecorators) take(@all(decorators) value) {
      state.received = value;
    }
  }
  return { Root, state };
}

/** Serves such a root. The function sends a request, and gives what the method got, or else the problem. */
export async function receiver(decorators, options = {}) {
  const { Root, state } = taking(decorators);
  const { post, url } = await serve([Root], options);
  return async (path, body = undefined, headers = {}) => {
    if (body instanceof FormData) {
      const response = await fetch(`${url}/r/${path}`, { method: "POST", body });
      return response.status === 204 ? state.received : response.json();
    }
    const response = await post(`/r/${path}`, body, headers);
    return response.status === 204 ? state.received : response.json;
  };
}

export function formData(...entries) {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return form;
}

export const refused = (detail, status = 400) =>
  Object.assign(Object.create(null), {
    asymmetricMatch: (problem) => problem?.status === status && detail.test(problem.detail),
    toString: () => `a ${status} with ${detail}`,
  });

const valibot = {
  string: () => v.string(),
  email: () => v.pipe(v.string(), v.email()),
  number: () => v.number(),
  boolean: () => v.boolean(),
  bigint: () => v.bigint(),
  date: () => v.date(),
  file: () => v.file(),
  set: () => v.set(v.number()),
  oneOf: (...values) => v.union(values.map((value) => v.literal(value))),
  union: (...options) => v.union(options),
  nullable: v.nullable,
  optional: v.optional,
  list: v.array,
  object: (required, optional = {}) =>
    v.object({ ...required, ...mapValues(optional, (member) => v.optional(member)) }),
  done: (schema) => schema,
};

/** The same schemas in each library. `done` makes one ready for a decorator. */
export const LIBRARIES = {
  zod: {
    string: z.string,
    email: z.email,
    number: z.number,
    boolean: z.boolean,
    bigint: z.bigint,
    date: z.date,
    file: z.file,
    set: () => z.set(z.number()),
    oneOf: (...values) => z.literal(values),
    union: (...options) => z.union(options),
    nullable: z.nullable,
    optional: z.optional,
    list: z.array,
    object: (required, optional = {}) =>
      z.object({ ...required, ...mapValues(optional, (member) => member.optional()) }),
    done: (schema) => schema,
  },
  "plain valibot": valibot,
  valibot: { ...valibot, done: toStandardJsonSchema },
  arktype: {
    string: () => type("string"),
    email: () => type("string.email"),
    number: () => type("number"),
    boolean: () => type("boolean"),
    bigint: () => type("bigint"),
    date: () => type("Date"),
    file: () => type("File"),
    set: () => type("Set"),
    oneOf: (...values) => type.enumerated(...values),
    union: (...options) => type.or(...options),
    nullable: (schema) => schema.or("null"),
    optional: (schema) => schema.or("undefined"),
    list: (schema) => schema.array(),
    object: (required, optional = {}) => type({ ...required, ...mapValues(optional, (member) => member.optional()) }),
    done: (schema) => schema,
  },
};

export function mapValues(record, map) {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}
