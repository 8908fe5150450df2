import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import * as guernsey from "guernsey";

// Random applications of guards, bindings, locators, inheritance and pooled roots. What each member's decorators ask
// for is worked out here from the manual's rules, apart from the runtime.

const ROLES = ["a", "b"];
const TOKENS = ["p", "q", "r"];
const BINDINGS = ["x", "y"];
const VERBS = ["GET", "PUT", "DELETE"];
export const HOOKS = ["onRequest", "preParsing", "preHandler"];

const rarely = (arbitrary, otherwise) => fc.oneof({ weight: 3, arbitrary: fc.constant(otherwise) }, arbitrary);

const guards = fc.record({
  access: rarely(fc.constantFrom("permit", "deny", "authenticated", ...ROLES), undefined),
  checks: rarely(
    fc.array(fc.record({ token: fc.constantFrom(...TOKENS), isAsync: fc.boolean() }), { maxLength: 2 }),
    [],
  ),
  bindings: rarely(fc.subarray(BINDINGS), []),
});
const member = fc.record({
  guards,
  isAsync: fc.boolean(),
  base: fc.option(fc.record({ guards, isAnew: fc.boolean() }), { freq: 2 }),
});
const resource = fc.record({
  guards,
  baseGuards: guards,
  tags: fc.constantFrom("none", "validators", "autoETag"),
  members: fc.record({ GET: member, PUT: member, DELETE: member, locator: member }),
  target: fc.nat(2),
  returnsInstance: fc.boolean(),
  declaresTarget: fc.boolean(),
});

export const applications = fc.record({
  resources: fc.array(resource, { minLength: 3, maxLength: 3 }),
  pooled: resource,
  filters: fc.tuple(
    ...BINDINGS.map(() =>
      fc.record({
        isListed: fc.oneof({ weight: 5, arbitrary: fc.constant(true) }, fc.constant(false)),
        isAsync: fc.boolean(),
        refuses: fc.constantFrom("abort", "throw", "reply", "returned reply", "error"),
        priority: fc.constantFrom(500, 1500, 5000),
        extendsOther: fc.boolean(),
      }),
    ),
  ),
  signInPriority: fc.constantFrom(1000, 1000, 5000),
  slowOnSend: fc.boolean(),
  isIntercepted: fc.boolean(),
});

const mostOf = (names) => fc.oneof(fc.constant(names), fc.subarray(names));

export const requests = fc.record({
  verb: fc.constantFrom(...VERBS, "POST"),
  depth: fc.nat(3),
  roles: fc.option(mostOf(ROLES), { nil: undefined }),
  tokens: mostOf([...TOKENS, ...BINDINGS]),
  isConditional: fc.boolean(),
  hook: rarely(
    fc.record({ name: fc.constantFrom(...HOOKS), how: fc.constantFrom("send", "return", "not found", "throw") }),
    undefined,
  ),
});

const later = (isAsync, work, turns = 1) =>
  isAsync && turns > 0 ? nextTurn().then(() => later(true, work, turns - 1)) : work();
/** A server accepts one connection in each turn of its loop, so a shorter write would be over before a rival came. */
const TURNS_OF_A_WRITE = 8;
const holds = (headers, token) => String(headers.get("x-tokens")).includes(token);

/** All that the decorators on a member, its class and their ancestors ask of a request. */
export function demandsOf({ guards: ofClass, baseGuards, members }, key) {
  const { guards: own, base } = members[key];
  const classAccess = ofClass.access ?? baseGuards.access;
  const inherited = base?.guards.access;
  const accesses = [own.access ?? inherited ?? classAccess];
  if (!own.access && base?.isAnew) accesses.push(ofClass.access);
  const all = [baseGuards, ofClass, ...(base ? [base.guards] : []), own];
  return [
    ...accesses.filter((access) => access && access !== "permit").map((access) => ({ access })),
    ...all.flatMap(({ checks }) => checks.map(({ token }) => ({ token }))),
    ...all.flatMap(({ bindings }) => bindings.map((binding) => ({ token: binding, binding }))),
  ];
}

export function isMet({ access, token }, { roles, tokens }) {
  if (token) return tokens.includes(token);
  return access === "authenticated" ? roles !== undefined : roles?.includes(access) === true;
}

/** The resources that a request passes, each with the member that it calls there. */
export function wayOf({ resources, pooled }, { verb, depth }) {
  const way = [];
  let current = resources[0];
  for (let level = 0; level < depth; level++) {
    way.push({ resource: current, key: "locator" });
    current = resources[current.target];
  }
  // The pooled root has one method, which serves POST.
  return verb === "POST" && depth === 0
    ? [{ resource: pooled, key: "DELETE" }]
    : [...way, { resource: current, key: verb }];
}

/** `note(headers, resource, key)` hears of each constructor (no key) and member that runs. `api` stands for "guernsey". */
export function buildApplication(description, note, api = guernsey) {
  const { Context, HttpHeaders, HttpMethod, Locates, Path, Priority, Response } = api;
  const bindings = Object.fromEntries(BINDINGS.map((name) => [name, api.NameBinding(name)]));
  const ACCESS = { permit: api.PermitAll, deny: api.DenyAll, authenticated: api.Authenticated };
  const decoratorsOf = ({ access, checks, bindings: names }) => [
    ...(access ? [ACCESS[access] ?? api.RolesAllowed(access)] : []),
    ...checks.map(({ token, isAsync }) => api.Guard(({ headers }) => later(isAsync, () => holds(headers, token)))),
    ...names.map((name) => bindings[name]),
  ];
  const define = (type, key, body, decorators) => {
    type.prototype[key] = body;
    for (const decorate of decorators)
      decorate(type.prototype, key, Object.getOwnPropertyDescriptor(type.prototype, key));
  };

  const state = { version: 1 };
  const classOf = (one, keys, isPooled = false) => {
    class Base {}
    class Resource extends Base {
      constructor(headers) {
        super();
        this.headers = headers;
        this.version = state.version;
        // An instance that a locator makes is that locator's doing.
        if (!headers.isFromLocator) note(headers, one);
      }
    }
    Context(HttpHeaders)(Resource, undefined, 0);
    for (const decorate of decoratorsOf(one.baseGuards)) decorate(Base);
    for (const decorate of decoratorsOf(one.guards)) decorate(Resource);
    for (const key of keys) {
      const { guards: own, base, isAsync } = one.members[key];
      const route = key === "locator" ? [Path("next")] : isPooled ? [HttpMethod("POST")] : [HttpMethod(key)];
      if (key === "locator" && one.declaresTarget) route.push(Locates(() => classes[one.target]));
      const result = (headers) => {
        if (key === "PUT") state.version++;
        if (key !== "locator") return key === "GET" ? `version ${state.version}` : undefined;
        const Target = classes[one.target];
        return one.returnsInstance
          ? new Target(
              Object.assign(Object.create(null), {
                isFromLocator: true,
                getHeaderString: (name) => headers.getHeaderString(name),
              }),
            )
          : Target;
      };
      function body() {
        note(this.headers, one, key);
        return later(isAsync, () => result(this.headers), key === "PUT" ? TURNS_OF_A_WRITE : 1);
      }
      if (base) define(Base, key, () => {}, [...route, ...decoratorsOf(base.guards)]);
      define(Resource, key, body, [...(!base || base.isAnew ? route : []), ...decoratorsOf(own)]);
    }
    if (one.tags === "autoETag" && !isPooled) api.AutoETag(Resource);
    if (one.tags === "validators") {
      define(
        Resource,
        "current",
        function current() {
          note(this.headers, one);
          return { etag: this.version };
        },
        [api.Validators],
      );
    }
    return Resource;
  };
  const classes = description.resources.map((one) => classOf(one, [...VERBS, "locator"]));
  const roots = [classes[0], classOf(description.pooled, ["DELETE"], true)];
  for (const root of roots) Path("root")(root);

  class SignIn {
    async filterRequest(request) {
      const roles = request.getHeaderString("x-roles");
      if (roles !== undefined)
        request.securityContext = { userPrincipal: { name: "a" }, isUserInRole: (role) => roles.includes(role) };
    }
  }
  Priority(description.signInPriority)(SignIn);

  const interceptor = { aroundInvoke: (context) => nextTurn().then(context.proceed).then(nextTurn) };

  let previous = class {};
  const filters = description.filters.flatMap(({ isListed, isAsync, refuses, priority, extendsOther }, index) => {
    const REFUSALS = {
      abort: (request) => request.abortWith(Response.status(403)),
      throw() {
        throw new api.ForbiddenException();
      },
      reply: (_request, reply) => void reply.code(403).send(),
      "returned reply": (_request, reply) => reply.code(403).send(),
      error: () => new Error("No"),
    };
    class Filter extends (extendsOther ? previous : class {}) {
      filterRequest(request) {
        return later(isAsync, () =>
          holds(request.headers, BINDINGS[index]) ? undefined : REFUSALS[refuses](request, this.reply),
        );
      }
    }
    Context(api.FastifyReply)(Filter.prototype, "reply");
    Priority(priority)(Filter);
    bindings[BINDINGS[index]](Filter);
    previous = Filter;
    return isListed ? [Filter] : [];
  });
  return { resources: roots, providers: [SignIn, ...filters, ...(description.isIntercepted ? [interceptor] : [])] };
}
