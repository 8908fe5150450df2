import { faultError, formatEvent, type SseEvent, textOfData } from "guernsey/internal/core";
import type { Pool, PoolClient, QueryResult, QueryResultRow } from "pg";
import { Connection } from "./connection.js";

/** The request's transaction under `@Transactional`. Inject it with `@Context`. Anywhere else it can only read. */
export abstract class Transaction {
  /** Stands for the transaction's `pg` client, for Kysely, Drizzle and their like. A transaction on it is a savepoint. */
  abstract readonly client: PoolClient;
  abstract query<Row extends QueryResultRow = QueryResultRow>(
    text: string,
    values?: readonly unknown[],
  ): Promise<QueryResult<Row>>;
  /** Sends an event to each process that `listen`s on the channel, if and when the transaction commits. */
  abstract notify(channel: string, event: SseEvent): Promise<void>;
}

const READ_ONLY_STATE = "25006";
const NOTHING: QueryResult = { command: "", rowCount: 0, oid: 0, fields: [], rows: [] };

/** A statement that would begin or end a transaction, and with that give up the resource's lock. */
const CONTROL =
  /^\s*(?:(begin|start\s+transaction)\b[\w\s,]*|(?:(commit|end)|rollback|abort)(?:\s+(?:work|transaction))?)\s*;?\s*$/i;

export class RequestTransaction extends Transaction {
  /** Set while the transaction is open. */
  connection: Connection | undefined;
  hasBegun = false;
  #client: PoolClient | undefined;
  #isClosed = false;

  constructor(
    private readonly pool: Pool,
    private readonly turnWait: number,
    /** Whether the request is still being matched below a `@Transactional`, so that its locators will run again. */
    private readonly isRehearsal: () => boolean,
    private readonly onRehearsedWrite: () => void,
  ) {
    super();
  }

  /** From here on it can only read, as in a generator that the method has returned. */
  close(): void {
    this.connection = undefined;
    this.#isClosed = true;
  }

  get #mayWrite(): boolean {
    return this.connection !== undefined || (!this.#isClosed && this.isRehearsal());
  }

  get client(): PoolClient {
    this.#client ??= new BorrowedClient(this) as unknown as PoolClient;
    return this.#client;
  }

  query<Row extends QueryResultRow>(text: string, values?: readonly unknown[]): Promise<QueryResult<Row>> {
    return this.send(text, values) as Promise<QueryResult<Row>>;
  }

  async notify(channel: string, event: SseEvent): Promise<void> {
    if (!this.#mayWrite) throw outsideTransaction();
    const fixed = { ...event, data: textOfData(event.data) };
    // A bad event is refused here, to its sender.
    formatEvent(fixed);
    await this.query("select pg_notify($1, $2)", [channel, JSON.stringify({ guernsey: 1, ...fixed })]);
  }

  send(statement: string | { text: string }, values?: unknown): Promise<QueryResult> {
    const text = typeof statement === "string" ? statement : statement.text;
    const control = CONTROL.exec(text);
    if (!control) return this.connection?.query(statement, values).then(refuseCommit) ?? this.#alone(statement, values);
    const [, begins, commits] = control;
    if (/serializable|repeatable\s+read/i.test(text)) {
      const problem = "a nested transaction asked for an isolation level, which a savepoint cannot have";
      return Promise.reject(faultError("outside-transaction", "Transaction", problem, "Lock the rows with FOR UPDATE"));
    }
    const savepoint = begins
      ? "savepoint nested"
      : `${commits ? "" : "rollback to savepoint nested; "}release savepoint nested`;
    return this.connection?.query(savepoint).then(() => NOTHING) ?? Promise.resolve(NOTHING);
  }

  /** Before the transaction, a statement borrows a connection and leaves no trace. So none is held while a body arrives. */
  async #alone(statement: unknown, values: unknown): Promise<QueryResult> {
    const deadline = performance.now() + this.turnWait;
    const begin = this.#mayWrite ? "begin" : "begin read only";
    const connection = await Connection.open(this.pool, deadline, this.turnWait);
    try {
      await connection.command(`${begin}; ${lockTimeout(this.turnWait)}`, deadline);
      const result = await connection.query(statement, values);
      if (hasCommand(result, /^(?:INSERT|UPDATE|DELETE|MERGE)$/)) this.onRehearsedWrite();
      return result;
    } catch (error) {
      throw (error as { code?: string }).code === READ_ONLY_STATE ? outsideTransaction() : error;
    } finally {
      await connection.rollBackAndRelease();
    }
  }
}

function hasCommand(result: QueryResult | QueryResult[], pattern: RegExp): boolean {
  return [result].flat().some(({ command }) => pattern.test(command));
}

function refuseCommit(result: QueryResult): QueryResult {
  if (!hasCommand(result, /^COMMIT$/)) return result;
  const problem = "a COMMIT among other statements has ended the request's transaction, and given up its lock";
  throw faultError(
    "outside-transaction",
    "Transaction",
    problem,
    "Leave it out, or send BEGIN and COMMIT on their own",
  );
}

export function lockTimeout(milliseconds: number): string {
  return `set local lock_timeout = ${Math.min(Math.max(Math.ceil(milliseconds), 1), 2 ** 31 - 1)}`;
}

function outsideTransaction(): Error {
  const remedy = "Put @Transactional on the method, its class or a locator above, and await each statement";
  return faultError(
    "outside-transaction",
    "Transaction",
    "it was asked to write while no transaction was open",
    remedy,
  );
}

/** The real client goes back to the pool with the transaction, so it must not get into anyone's hands. */
class BorrowedClient {
  constructor(private readonly transaction: RequestTransaction) {}

  query(statement: string | { text: string; submit?: unknown }, ...rest: unknown[]): unknown {
    if (typeof statement === "object" && statement.submit) {
      // A cursor needs one connection for all its life.
      if (!this.transaction.connection) throw outsideTransaction();
      return this.transaction.connection.client.query(statement as never);
    }
    const callback =
      typeof rest.at(-1) === "function" ? (rest.pop() as (error: unknown, result?: unknown) => void) : undefined;
    const result = this.transaction.send(statement, rest[0]);
    if (!callback) return result;
    result.then((value) => callback(null, value), callback);
    return undefined;
  }

  release(): void {}
}
