// Jakarta REST 3.7 and 3.8, step by step and with no thought of speed. It shares no code with the matcher.

const VARIABLE = /\{(\w+)(?::\s*((?:[^{}]|\{[^{}]*\})+))?\}/g;

/** 3.7.3: the regex of a template, and its sort keys. */
function compile(written) {
  const trimmed = written.replace(/^\/+|\/+$/g, "");
  const text = trimmed && `/${trimmed}`;
  const variables = [...text.matchAll(VARIABLE)];
  const source = text
    .split(VARIABLE)
    .map((piece, index) => [piece?.replaceAll(".", "\\."), "", `(${piece ?? "[^/]+?"})`][index % 3])
    .join("");
  return {
    source,
    names: variables.map(([, name]) => name),
    keys: [text.replace(VARIABLE, "").length, variables.length, variables.filter(([, , regex]) => regex).length],
  };
}

export const regexOf = (written) => compile(written).source;

/** The values of a template's variables and the final group, or undefined. */
export function matchTemplate(written, path) {
  const { source, names, keys } = compile(written);
  const found = new RegExp(`^${source}(/.*)?$`).exec(path);
  if (!found) return undefined;
  const params = Object.fromEntries(names.map((name, index) => [name, decodeURIComponent(found[index + 1])]));
  return { source, keys, params, rest: found.at(-1) ?? "" };
}

const descending = (a, b) => a.map((key, index) => b[index] - key).find(Boolean) ?? 0;
const isEmpty = (rest) => rest === "" || rest === "/";
const matching = (items, path) =>
  items.flatMap((item) => {
    const match = matchTemplate(item.path ?? "", path);
    return match ? { ...item, ...match, params: { ...item.params, ...match.params } } : [];
  });
const membersOf = (type, params) =>
  type.methods.map((member) => ({ ...member, label: `${type.name}.${member.name}`, params }));

/** The first of each regex decides the place of all that share it, so that declaration order breaks ties. */
function ranked(items, keysOf) {
  const groups = new Map();
  for (const item of items) {
    const key = `${item.source} ${Boolean(item.locator)}`;
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups.values()].sort((a, b) => descending(keysOf(a[0]), keysOf(b[0])));
}

/** Step 2: the methods, or the one locator, for the rest of the path. A method on "/" is the class's own. */
function candidates(members, rest) {
  const own = members.filter(({ verb, path = "" }) => verb && regexOf(path) === "");
  if (isEmpty(rest) && own.length > 0) return own;
  const fitting = matching(members, rest).filter((member) => member.locator || isEmpty(member.rest));
  return ranked(fitting, ({ keys, locator }) => [...keys, locator ? 0 : 1])[0];
}

const stars = (type) => type.split("*").length - 1;
const compatible = (a, b) => a.split("/").every((half, at) => [half, "*"].includes(b.split("/")[at]) || half === "*");
const weighted = (text, name) => ({ type: text.split(";")[0], [name]: Number(text.split("=")[1] ?? 1) });

/** 3.7.2, step 3: the combined media types, best first. */
function combine(clients, servers) {
  const refuses = (type) =>
    stars(type) === 0 &&
    clients.filter((range) => compatible(range.type, type)).sort((a, b) => stars(a.type) - stars(b.type))[0].q === 0;
  return servers
    .map((text) => weighted(text, "qs"))
    .flatMap((server) =>
      clients
        .filter((client) => client.q > 0 && compatible(client.type, server.type))
        .map((client) => {
          const type = stars(client.type) < stars(server.type) ? client.type : server.type;
          return {
            type,
            keys: [-stars(type), client.q, server.qs, -Math.abs(stars(client.type) - stars(server.type))],
          };
        }),
    )
    .filter(({ type }) => !refuses(type))
    .sort((a, b) => descending(a.keys, b.keys));
}

function chooseMethod(methods, { method: verb, contentType, accept }) {
  const withVerb = (wanted) => methods.filter((method) => method.verb === wanted);
  const served = verb === "HEAD" && withVerb("HEAD").length === 0 ? withVerb("GET") : withVerb(verb);
  if (served.length === 0) {
    const verbs = methods.flatMap((method) => (method.verb === "GET" ? ["GET", "HEAD"] : method.verb));
    return { status: verb === "OPTIONS" ? 204 : 405, allow: [...new Set([...verbs, "OPTIONS"])].sort().join(", ") };
  }
  const ranges = (accept ?? ["*/*"]).map((text) => weighted(text, "q"));
  const consuming = served
    .map((method) => ({
      method,
      consumed: combine([{ type: contentType ?? "*/*", q: 1 }], method.consumes ?? ["*/*"])[0],
    }))
    .filter(({ consumed }) => consumed);
  if (consuming.length === 0) return { status: 415 };
  // Without @Produces there is no 406.
  const lastResort = (method) => !method.produces && { keys: [-2, 0, 1, 0] };
  const [best] = consuming
    .map((fit) => ({ ...fit, produced: combine(ranges, fit.method.produces ?? ["*/*"])[0] ?? lastResort(fit.method) }))
    .filter(({ produced }) => produced)
    .sort((a, b) => descending([...a.consumed.keys, ...a.produced.keys], [...b.consumed.keys, ...b.produced.keys]));
  if (!best) return { status: 406 };
  const { label, params, produces } = best.method;
  const type = produces ? best.produced.type : "text/plain";
  return { status: 200, type, ...(verb !== "HEAD" && { method: label, params }) };
}

/** What an application, described as in test/cases/README.md, must answer. */
export function expectedAnswer(classes, request) {
  const path = request.path.replace(/;[^/]*/g, "");
  const roots = matching(
    classes.filter((type) => type.path !== undefined),
    path,
  );
  // A root that is a dead end falls through to the next.
  let found = ranked(roots, ({ keys }) => keys)
    .map((pool) =>
      candidates(
        pool.flatMap((root) => membersOf(root, root.params)),
        pool[0].rest,
      ),
    )
    .find(Boolean);
  for (let hops = 0; found?.[0].locator; hops++) {
    if (hops === 50) return { status: 500 };
    const [{ locator, params, rest }] = found;
    const target = classes.find(({ name }) => name === locator);
    found = candidates(membersOf(target, params), rest);
  }
  return found ? chooseMethod(found, request) : { status: 404 };
}
