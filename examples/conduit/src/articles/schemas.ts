import { z } from "zod";
import { FilledText } from "../text.js";
import { Profile } from "../users/schemas.js";

const Tags = z.array(FilledText.max(64)).overwrite((tags) => [...new Set(tags)].sort());
const Draft = z.object({ title: FilledText.max(200), description: FilledText, body: FilledText, tagList: Tags });
export const NewArticle = z.object({ article: Draft.partial({ tagList: true }) });
export const ArticleChange = z.object({ article: Draft.partial() });
export const NewComment = z.object({ comment: z.object({ body: FilledText }) });

const written = { body: z.string(), author: Profile, createdAt: z.date(), updatedAt: z.date() };
const heading = { slug: z.string(), title: z.string(), description: z.string(), tagList: z.array(z.string()) };
const popularity = { favorited: z.boolean(), favoritesCount: z.int() };
export const Article = z.object({ ...heading, ...written, ...popularity }).meta({ id: "Article" });
export const Comment = z.object({ id: z.int(), ...written }).meta({ id: "Comment" });
export const OneArticle = z.object({ article: Article });
export const ArticlePage = z.object({ articles: z.array(Article.omit({ body: true })), articlesCount: z.int() });
export const OneComment = z.object({ comment: Comment });
export const CommentList = z.object({ comments: z.array(Comment) });
export const TagList = z.object({ tags: z.array(z.string()) });

export type NewArticle = z.infer<typeof NewArticle>;
export type ArticleChange = z.infer<typeof ArticleChange>;
export type NewComment = z.infer<typeof NewComment>;
