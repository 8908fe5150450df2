import { Body, Context, GET, Idempotent, Inject, Path, PathParam, POST, PUT, Response, Validators } from "guernsey";
import { Transaction, Transactional } from "guernsey/postgres";

export const TABLES = `
  create table counters (id text primary key, value int not null default 0, version int not null default 1);
  insert into counters values ('a'), ('b');
  create table entries (number serial, text text)`;

export class Counters {
  @Context(Transaction) tx: Transaction;

  async find(id) {
    return (await this.tx.query("select * from counters where id = $1", [id])).rows[0];
  }

  async save(id, value) {
    await this.tx.query("update counters set value = $2, version = version + 1 where id = $1", [id, value]);
  }
}

class CounterResource {
  @Inject(Counters) counters: Counters;

  constructor(readonly row) {}

  @Validators current() {
    return { etag: this.row.version };
  }

  @GET read() {
    return this.row.value;
  }

  @PUT @Idempotent write(@Body(Number) value) {
    return this.counters.save(this.row.id, value);
  }
}

@Path("/")
@Transactional
export class RootResource {
  @Path("counters/{id}") async counter(@PathParam("id", String) id, @Inject(Counters) counters) {
    const row = await counters.find(id);
    return row && new CounterResource(row);
  }

  @POST @Path("entries") @Idempotent async add(@Body(String) text, @Context(Transaction) tx) {
    const { rows } = await tx.query("insert into entries (text) values ($1) returning number", [text]);
    return Response.status(201).entity(rows[0]);
  }
}
