import { type Db, type Tables, toBytes } from "./engine.js";

export interface ItemKey {
  container: string;
  name: string;
}

/** All that is known of an item, but its bytes. */
export interface Item extends ItemKey {
  mimeType: string;
  size: number;
  digest: string;
  lastModified: Date;
}

/** Where an item's bytes are: in `small`, or else in the pieces of an upload. */
export interface Stored {
  small: Uint8Array;
  upload: string | null;
}

/** The first `limit` names that follow `after`, in the order of their UTF-8 bytes. */
export interface Slice {
  after: string;
  limit: number;
}

export async function hasContainer(db: Db, name: string): Promise<boolean> {
  return (await db.selectFrom("containers").select("name").where("name", "=", name).executeTakeFirst()) !== undefined;
}

export function selectContainers(db: Db, { after, limit }: Slice): Promise<{ name: string }[]> {
  return db.selectFrom("containers").select("name").where("name", ">", after).orderBy("name").limit(limit).execute();
}

export async function insertContainer(db: Db, name: string): Promise<void> {
  await db
    .insertInto("containers")
    .values({ name })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export async function selectItems(db: Db, container: string, { after, limit }: Slice): Promise<Item[]> {
  const items = db.selectFrom("items").selectAll().where("container", "=", container);
  return (await items.where("name", ">", after).orderBy("name").limit(limit).execute()).map(toItem);
}

export async function selectItem(db: Db, { container, name }: ItemKey): Promise<Item | undefined> {
  const items = db.selectFrom("items").selectAll().where("container", "=", container);
  const row = await items.where("name", "=", name).executeTakeFirst();
  return row && toItem(row);
}

export async function selectStored(db: Db, { container, name }: ItemKey): Promise<Stored> {
  const contents = db.selectFrom("contents").select(["small", "upload"]).where("container", "=", container);
  const { small, upload } = await contents.where("name", "=", name).executeTakeFirstOrThrow();
  return { small: toBytes(small), upload };
}

export async function insertItem(db: Db, item: Item, { small, upload }: Stored): Promise<void> {
  const { container, name, mimeType, size, digest, lastModified } = item;
  const row = { container, name, mime_type: mimeType, size, digest, modified_ms: lastModified.getTime() };
  await db.insertInto("items").values(row).execute();
  await db.insertInto("contents").values({ container, name, small, upload }).execute();
}

/** Its row of `contents` goes with it, by the foreign key; so do a container's items. */
export async function removeItem(db: Db, { container, name }: ItemKey): Promise<void> {
  await db.deleteFrom("items").where("container", "=", container).where("name", "=", name).execute();
}

export async function removeContainer(db: Db, name: string): Promise<void> {
  await db.deleteFrom("containers").where("name", "=", name).execute();
}

function toItem({ container, name, mime_type, size, digest, modified_ms }: Tables["items"]): Item {
  const lastModified = new Date(Number(modified_ms));
  return { container, name, mimeType: mime_type, size: Number(size), digest, lastModified };
}
