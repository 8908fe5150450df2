import type { Db, Engine, Lock } from "./engine.js";
import { migrate } from "./migrations.js";
import type { Item, ItemKey, Slice } from "./queries.js";
import * as queries from "./queries.js";
import { searchItems } from "./search.js";

export interface Content {
  mimeType: string;
  digest: string;
  bytes: Uint8Array;
}

/** Sees the current state inside the transaction, and throws to call it off. */
type Check<State> = (current: State) => void;

/** Containers and their items, on either database. It knows nothing of HTTP. */
export class Store {
  private opening: Promise<void> | undefined;

  constructor(private readonly engine: Engine) {}

  /** Brings the schema up to date, once. If the database is down, the next use tries again. */
  open(): Promise<void> {
    this.opening ??= this.engine
      .prepare()
      .then(() => migrate(this.engine))
      .catch((error) => {
        this.opening = undefined;
        throw error;
      });
    return this.opening;
  }

  close(): Promise<void> {
    return this.engine.close();
  }

  listContainers(slice: Slice): Promise<{ name: string }[]> {
    return this.read((db) => queries.selectContainers(db, slice));
  }

  putContainer(container: string, check: Check<boolean>): Promise<{ created: boolean }> {
    return this.write({ container }, async (db) => {
      const exists = await queries.hasContainer(db, container);
      check(exists);
      await queries.insertContainer(db, container);
      return { created: !exists };
    });
  }

  /** False if there is no such container. */
  deleteContainer(container: string, check: Check<void>): Promise<boolean> {
    return this.write({ container }, async (db) => {
      if (!(await queries.hasContainer(db, container))) return false;
      check();
      await queries.removeContainer(db, container);
      return true;
    });
  }

  /** Undefined if there is no such container. */
  async listItems(container: string, slice: Slice, search = ""): Promise<Item[] | undefined> {
    const items = await this.read(async (db) =>
      (await queries.hasContainer(db, container)) ? queries.selectItems(db, container, slice) : undefined,
    );
    return items && search ? searchItems(this.engine, container, search, slice) : items;
  }

  findItem(key: ItemKey): Promise<Item | undefined> {
    return this.read((db) => queries.selectItem(db, key));
  }

  /** The bytes are loaded only after the check, and are those of the item that it saw. */
  readItem(key: ItemKey, check: Check<Item>): Promise<(Item & Content) | undefined> {
    return this.read(async (db) => {
      const item = await queries.selectItem(db, key);
      if (!item) return undefined;
      check(item);
      return { ...item, bytes: await queries.selectBytes(db, key) };
    });
  }

  /** Creates the container too, if it is missing. */
  putItem(key: ItemKey, { bytes, ...content }: Content, check: Check<Item | undefined>): Promise<{ created: boolean }> {
    return this.write(key, async (db) => {
      const current = await queries.selectItem(db, key);
      check(current);
      if (current) await queries.removeItem(db, key);
      else await queries.insertContainer(db, key.container);
      // The date never goes back, even if this machine's clock is behind the last writer's.
      const lastModified = new Date(Math.max(Date.now(), current?.lastModified.getTime() ?? 0));
      await queries.insertItem(db, { ...key, ...content, size: bytes.length, lastModified }, bytes);
      return { created: !current };
    });
  }

  /** False if there is no such item. */
  deleteItem(key: ItemKey, check: Check<Item>): Promise<boolean> {
    return this.write(key, async (db) => {
      const item = await queries.selectItem(db, key);
      if (!item) return false;
      check(item);
      await queries.removeItem(db, key);
      return true;
    });
  }

  private async read<T>(work: (db: Db) => Promise<T>): Promise<T> {
    await this.open();
    return this.engine.read(work);
  }

  private async write<T>(lock: Lock, work: (db: Db) => Promise<T>): Promise<T> {
    await this.open();
    return this.engine.write(lock, work);
  }
}
