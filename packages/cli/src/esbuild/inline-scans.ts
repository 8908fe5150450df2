import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const LITERAL = "[\"'`](?<folder>[^\"'`$\\\\]+)[\"'`]";
const JOIN = String.raw`(?:\(0, [\w$.]+\.(?:join|resolve)\)|(?:[\w$.]+\.)?(?:join|resolve))`;

/** The ways to name a folder that can be read without running the module, each up to the end of the call. */
const FORMS = {
  url: String.raw`new URL\(\s*${LITERAL},\s*import\.meta\.url,?\s*\)`,
  beside: String.raw`${JOIN}\(\s*(?:__dirname|import\.meta\.dirname),\s*${LITERAL},?\s*\)`,
  fromWorkingFolder: LITERAL,
};

/** Comments and strings, in which a call is only text. */
const TEXT = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`/g;

/** The module with imports in place of each call of `scan`, or undefined if it has none. A bundle has no folders. */
export async function inlineScans(source: string, file: string, cwd: string): Promise<string | undefined> {
  if (!source.includes("scan") || !/["']guernsey["']/.test(source)) return undefined;
  const code = source.replace(TEXT, (text) => (/^.guernsey.$/.test(text) ? text : text.replace(/./g, " ")));
  // Few modules get this far, and the runtime takes as long to load as a build.
  const { modulesIn } = await import("guernsey/internal/core");
  let result = "";
  let done = 0;
  for (const call of callsOfScan(code)) {
    const start = call.index + call[0].length;
    const argument = folderIn(source.slice(start), file, cwd);
    if (!argument) {
      const line = source.slice(0, start).split("\n").length;
      const remedy = 'Write scan(new URL("./resources/", import.meta.url)) or scan(join(__dirname, "resources"))';
      throw new Error(`${file}:${line}: only running it would tell which folder this scan reads. ${remedy}.`);
    }
    const end = start + argument.length;
    // The lines keep their numbers, for source maps.
    const lineBreaks = source.slice(call.index, end).replace(/[^\n]/g, "");
    result += source.slice(done, call.index) + importing(await modulesIn(argument.folder), lineBreaks);
    done = end;
  }
  return done === 0 ? undefined : result + source.slice(done);
}

function callsOfScan(code: string): RegExpExecArray[] {
  const namesBy = (pattern: RegExp): string[] =>
    [...code.matchAll(pattern)].map(([, name = "scan"]) => name.replaceAll("$", "\\$"));
  const functions = namesBy(/\bimport\s*\{[^}]*?\bscan\b(?:\s+as\s+([\w$]+))?[^}]*\}\s*from\s*["']guernsey["']/g);
  const modules = [
    ...namesBy(/\bimport\s*\*\s*as\s+([\w$]+)\s+from\s*["']guernsey["']/g),
    ...namesBy(/([\w$]+)\s*=\s*(?:__importStar\()?require\(["']guernsey["']\)/g),
  ];
  const callees = [...functions, ...modules.flatMap((name) => [`${name}\\.scan`, `\\(0, ${name}\\.scan\\)`])];
  if (callees.length === 0) return [];
  return [...code.matchAll(new RegExp(String.raw`(?<![\w$]|(?<!\.)\.)(?:${callees.join("|")})\(`, "g"))];
}

function folderIn(rest: string, file: string, cwd: string): { folder: string; length: number } | undefined {
  for (const [form, pattern] of Object.entries(FORMS)) {
    const match = new RegExp(String.raw`^\s*${pattern},?\s*\)`).exec(rest);
    if (!match) continue;
    const written = match.groups?.folder as string;
    const folder =
      form === "url"
        ? fileURLToPath(new URL(written, pathToFileURL(file)))
        : resolve(form === "beside" ? dirname(file) : cwd, written);
    return { folder, length: match[0].length };
  }
  return undefined;
}

/** One after another and no sooner than the call, as `scan` itself imports them. */
function importing(files: readonly string[], lineBreaks: string): string {
  const modules = files.map((file) => `await import(${JSON.stringify(file)})`).join(", ");
  return `import("guernsey/internal/core").then(async ({ classesIn }) => classesIn([${modules}${lineBreaks}]))`;
}
