/** How a value is written, where that is not as plain text, or as its name repeated for each item. */
export type Style = "comma" | "space" | "pipe" | "brackets" | "json";

/** What one member of a generated interface does. Files that users have committed hold these, so each field is kept. */
export interface Route {
  /** Below the resource. Each `{variable}` takes one argument. */
  readonly path?: string;
  /** For a locator: the resource that it leads to, or null if that is unknown. */
  readonly to?: string | null;
  readonly verb?: string;
  readonly helper?: "update" | "paginate";
  /** The property of a page that holds its items. */
  readonly items?: string;
  /** How the argument after the path's values is sent. */
  readonly body?: "json" | "form" | "multipart" | "raw";
  readonly type?: string;
  readonly accept?: string;
  readonly read?: "text" | "bytes" | "lines" | "events" | "json events";
  /** By place and name, as in `query ids`. */
  readonly styles?: Readonly<Record<string, Style>>;
  readonly exactIntegers?: boolean;
  readonly needsKey?: boolean;
  /** The error statuses whose body is the application's own, or either that or a problem. Any other has a problem. */
  readonly errors?: Readonly<Record<number, "own" | "either">>;
}

/** The members of each resource, by name. */
export type Routes = Readonly<Record<string, Readonly<Record<string, Route>>>>;
