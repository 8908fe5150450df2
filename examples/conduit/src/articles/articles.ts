import { randomBytes } from "node:crypto";
import type { z } from "zod";
import { Store } from "../database/store.js";
import { PROFILES, type ProfileRow } from "../users/profiles.js";
import type { Filter, Paging } from "./list-query.js";
import type { Article, ArticleChange, NewArticle } from "./schemas.js";

export type ArticleRow = z.infer<typeof Article> & { id: number; author: ProfileRow };

const FROM = `from articles a join ${PROFILES} author on author.id = a.author_id`;
const SUMMARY = `a.id, slug, title, description, tags as "tagList", to_json(author) as author,
  created_at as "createdAt", updated_at as "updatedAt",
  exists (select from favorites where article_id = a.id and user_id = $1) as favorited,
  (select count(*)::int from favorites where article_id = a.id) as "favoritesCount"`;
const BY_SLUG = `select ${SUMMARY}, body ${FROM} where slug = $2`;
const MATCHING = `${FROM} where ($2::text is null or $2 = any (tags)) and ($3::text is null or author.username = $3)
  and ($4::text is null or a.id in (select article_id from favorites join users on users.id = user_id where username = $4))
  and ($5::boolean is not true or author.following)`;

export class Articles extends Store {
  bySlug(slug: string) {
    return this.find<ArticleRow>(BY_SLUG, slug);
  }

  async page({ tag, author, favorited, isFeed }: Filter & { isFeed?: boolean }, { limit, offset }: Paging) {
    const filter = [tag, author, favorited, isFeed];
    const select = `select ${SUMMARY} ${MATCHING} order by a.id desc limit $6 offset $7`;
    const articles = await this.rows<Omit<ArticleRow, "body">>(select, ...filter, limit, offset);
    const { count } = await this.one<{ count: number }>(`select count(*)::int ${MATCHING}`, ...filter);
    return { articles, articlesCount: count };
  }

  async tags() {
    const select = "select tag from articles, unnest(tags) tag group by tag order by count(*) desc, tag";
    return (await this.rows<{ tag: string }>(select)).map(({ tag }) => tag);
  }

  async add({ title, description, body, tagList = [] }: NewArticle["article"]) {
    const slug = slugOf(title);
    const insert = "insert into articles (author_id, slug, title, description, body, tags)";
    await this.rows(`${insert} values ($1, $2, $3, $4, $5, $6)`, slug, title, description, body, tagList);
    return this.one<ArticleRow>(BY_SLUG, slug);
  }

  async change(article: ArticleRow, change: ArticleChange["article"]) {
    const { id, title, description, body, tagList } = { ...article, ...change };
    const slug = title === article.title ? article.slug : slugOf(title);
    const update = "update articles set (slug, title, description, body, tags) = ($3, $4, $5, $6, $7)";
    await this.rows(`${update}, updated_at = now() where id = $2`, id, slug, title, description, body, tagList);
    return this.one<ArticleRow>(BY_SLUG, slug);
  }

  async remove({ id }: ArticleRow) {
    await this.rows("delete from articles where id = $2", id);
  }

  async setFavorite({ id, slug }: ArticleRow, favorited: boolean) {
    if (favorited) await this.rows("insert into favorites values ($2, $1) on conflict do nothing", id);
    else await this.rows("delete from favorites where article_id = $2 and user_id = $1", id);
    return this.one<ArticleRow>(BY_SLUG, slug);
  }
}

/** The random ending keeps equal titles apart, and an article called "Feed" off the feed's path. */
function slugOf(title: string) {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return [...words, randomBytes(5).toString("hex")].join("-");
}
