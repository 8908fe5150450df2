import { type AnswerStore, type ContainerRequestContext, type KeptAnswer, unavailable } from "guernsey/internal/core";
import type { Pool } from "pg";
import { Connection } from "./connection.js";
import { lockTimeout, type Transaction } from "./transaction.js";

/** The name holds the format's version. A later format gets another table, and migrates this one. */
const TABLE = "guernsey_idempotency_v1";

const CREATE = `
  create table if not exists ${TABLE} (
    id text primary key,
    fingerprint text not null,
    status integer,
    headers text,
    body bytea,
    expires_at timestamptz not null
  );
  create index if not exists ${TABLE}_expires_at on ${TABLE} (expires_at)`;

/** Each new key clears away a few that have expired, so that no timer is needed. */
const KEEP = `
  with cleared as (
    delete from ${TABLE} where id in (
      select id from ${TABLE} where expires_at < now() and id <> $1 order by expires_at limit 10 for update skip locked
    )
  )
  insert into ${TABLE} as kept values ($1, $2, $3, $4, $5, clock_timestamp() + $6 * interval '1 millisecond')
  on conflict (id) do update
    set (fingerprint, status, headers, body, expires_at) = ($2, $3, $4, $5, excluded.expires_at)
    where kept.expires_at <= clock_timestamp()`;

/** Hexadecimal, so that the application's own type parsers make no difference. */
const FIND = `
  select fingerprint, status::text, headers, encode(body, 'hex') as body
  from ${TABLE} where id = $1 and expires_at > clock_timestamp()`;

const MISSING_TABLE_STATE = "42P01";

/** The answers of `@Idempotent`, kept in the transaction of the write that they answer. */
export class AnswerTable implements AnswerStore {
  #creation: Promise<void> | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly transactionOf: (request: ContainerRequestContext) => Transaction,
  ) {}

  /** It comes before the request's own connection, so that no request needs two. */
  ensure(deadline: number, turnWait: number): Promise<void> {
    this.#creation ??= this.#create(deadline, turnWait).catch((error) => {
      this.#creation = undefined;
      throw error;
    });
    return this.#creation;
  }

  async find(id: string, request: ContainerRequestContext): Promise<KeptAnswer | undefined> {
    const result = await this.transactionOf(request)
      .query(FIND, [id])
      .catch((error) => {
        // A repeat whose resource is gone asks without `ensure`.
        if (error.code !== MISSING_TABLE_STATE || this.#creation) throw error;
      });
    const [row] = result?.rows ?? [];
    if (!row) return undefined;
    const body = row.body === null ? undefined : Buffer.from(row.body, "hex");
    const response =
      row.status === null ? undefined : { status: Number(row.status), headers: JSON.parse(row.headers), body };
    return { fingerprint: row.fingerprint, response };
  }

  async keep(
    id: string,
    { fingerprint, response }: KeptAnswer,
    expiresIn: number,
    request: ContainerRequestContext,
  ): Promise<void> {
    const body = response?.body && Buffer.from(response.body);
    const values = [id, fingerprint, response?.status, response && JSON.stringify(response.headers), body, expiresIn];
    const { rowCount } = await this.transactionOf(request).query(KEEP, values);
    // Two tries of one write can hold different locks if their `@ResourceKey` has changed in between.
    if (rowCount === 0)
      throw unavailable("resource-busy", "Another request with this Idempotency-Key came first. Try again.");
  }

  async #create(deadline: number, turnWait: number): Promise<void> {
    const connection = await Connection.open(this.pool, deadline, turnWait);
    try {
      // A role that may not create tables can use one that was made for it.
      const { rowCount } = await connection.command(`select where to_regclass('${TABLE}') is null`, deadline);
      const lock = `select pg_advisory_xact_lock(hashtext('${TABLE}'))`;
      if (rowCount) await connection.command(`begin; ${lockTimeout(turnWait)}; ${lock}; ${CREATE}; commit`, deadline);
      connection.release();
    } finally {
      await connection.rollBackAndRelease();
    }
  }
}
