import type { z } from "zod";
import { Store } from "../database/store.js";
import { PROFILES, type ProfileRow } from "../users/profiles.js";
import type { ArticleRow } from "./articles.js";
import type { Comment } from "./schemas.js";

export type CommentRow = z.infer<typeof Comment> & { author: ProfileRow };

const COLUMNS = `id, body, created_at as "createdAt", created_at as "updatedAt",
  (select to_json(author) from ${PROFILES} author where author.id = author_id) as author`;

export class Comments extends Store {
  on(article: ArticleRow) {
    return this.rows<CommentRow>(`select ${COLUMNS} from comments where article_id = $2 order by id`, article.id);
  }

  byId(article: ArticleRow, id: number) {
    return this.find<CommentRow>(`select ${COLUMNS} from comments where article_id = $2 and id = $3`, article.id, id);
  }

  add(article: ArticleRow, body: string) {
    const insert = `insert into comments (author_id, article_id, body) values ($1, $2, $3) returning ${COLUMNS}`;
    return this.one<CommentRow>(insert, article.id, body);
  }

  async remove({ id }: CommentRow) {
    await this.rows("delete from comments where id = $2", id);
  }
}
