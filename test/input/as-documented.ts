// Writes requests by what an OpenAPI 3.1 document says, knowing nothing of the server.

const DELIMITERS = { form: ",", simple: ",", spaceDelimited: "%20", pipeDelimited: "%7C" };

const isObject = (value) => typeof value === "object" && value !== null && !(value instanceof Date);
const textOf = (value) => (value instanceof Date ? value.toISOString() : String(value));
const escaped = (value) => encodeURIComponent(textOf(value));

function jsonOf(value) {
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return `[${value.map(jsonOf)}]`;
  if (!isObject(value)) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}:${jsonOf(member)}`)}}`;
}

/** OpenAPI leaves the levels below the first to convention, which is that of qs and PHP. */
function brackets(name, value) {
  if (!isObject(value)) return [[name, escaped(value)]];
  return Object.entries(value).flatMap(([key, member]) => brackets(`${name}%5B${key}%5D`, member));
}

/** Names and escaped values, by a parameter's or an encoding's style. */
function pairsOf(name, value, { style = "form", explode = style === "form" }, write = escaped) {
  if (style === "deepObject") return brackets(name, value);
  if (!Array.isArray(value)) return [[name, write(value)]];
  if (explode) return value.map((item) => [name, write(item)]);
  return value.length > 0 ? [[name, value.map(write).join(DELIMITERS[style])]] : [];
}

const joined = (pairs, separator) => pairs.map((pair) => pair.join("=")).join(separator);

/** The path below /r, the body and the headers that give a parameter a value. */
export function requestWithParameter({ name, in: place, content, ...styling }, value) {
  const style = styling.style ?? (place === "path" || place === "header" ? "simple" : "form");
  const write = place === "header" ? textOf : escaped;
  const pairs = pairsOf(name, content ? jsonOf(value) : value, { ...styling, style }, write);
  if (place === "path") return [pairs[0][1]];
  if (place === "query") return [`x?${joined(pairs, "&")}`];
  return ["x", undefined, place === "cookie" ? { cookie: joined(pairs, "; ") } : Object.fromEntries(pairs)];
}

export function requestWithBody(mediaType, { encoding = {} }, value) {
  const headers = { "content-type": mediaType };
  if (mediaType.endsWith("json")) return ["x", jsonOf(value), headers];
  const fields = Object.entries(value).flatMap(([name, member]) => {
    const { contentType, ...styling } = encoding[name] ?? {};
    const write = contentType ? (item) => encodeURIComponent(jsonOf(item)) : escaped;
    return pairsOf(name, member, styling, write).map((pair) => ({ pair, contentType }));
  });
  if (mediaType.endsWith("urlencoded"))
    return [
      "x",
      joined(
        fields.map(({ pair }) => pair),
        "&",
      ),
      headers,
    ];
  const parts = fields.map(({ pair: [name, text], contentType = "text/plain" }) => {
    const head = `Content-Disposition: form-data; name="${name}"\r\nContent-Type: ${contentType}`;
    return `--XX\r\n${head}\r\n\r\n${decodeURIComponent(text)}\r\n`;
  });
  return ["x", `${parts.join("")}--XX--\r\n`, { "content-type": `${mediaType}; boundary=XX` }];
}
