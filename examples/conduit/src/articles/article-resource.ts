import {
  Authenticated,
  Body,
  DELETE,
  EntityTags,
  GET,
  Guard,
  Inject,
  Path,
  POST,
  PUT,
  ResourceKey,
  Response,
  Returns,
  Validators,
} from "guernsey";
import { type ArticleRow, Articles } from "./articles.js";
import { CommentsResource } from "./comments-resource.js";
import { ArticleChange, OneArticle } from "./schemas.js";

/** A digest and not a version, since favourites and the author's profile are part of what a reader is sent. */
export const tagOf = (article: ArticleRow) => EntityTags.digest(JSON.stringify(article));

const AuthorOnly = Guard(
  ({ securityContext }, { article }: ArticleResource) => article.author.id === securityContext.userPrincipal?.name,
);

@ResourceKey((_request, { article }: ArticleResource) => `/articles/${article.slug}`) // favourites take turns with edits
export class ArticleResource {
  @Inject articles!: Articles;

  constructor(readonly article: ArticleRow) {}

  @Validators
  current() {
    return { etag: tagOf(this.article) };
  }

  @GET
  @Returns(OneArticle)
  read() {
    return { article: this.article };
  }

  @PUT
  @AuthorOnly
  @Returns(OneArticle)
  async edit(@Body(ArticleChange) input: ArticleChange) {
    const article = await this.articles.change(this.article, input.article);
    return Response.ok({ article }).tag(tagOf(article));
  }

  @DELETE
  @AuthorOnly
  @Returns({ 204: null })
  remove() {
    return this.articles.remove(this.article);
  }

  @POST
  @Path("favorite")
  @Authenticated
  @Returns(OneArticle)
  async favorite() {
    return { article: await this.articles.favorite(this.article) };
  }

  @DELETE
  @Path("favorite")
  @Authenticated
  @Returns(OneArticle)
  async unfavorite() {
    return { article: await this.articles.unfavorite(this.article) };
  }

  @Path("comments")
  comments(): CommentsResource {
    return new CommentsResource(this.article);
  }
}
