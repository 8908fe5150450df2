import { GET, Path } from "guernsey";

export class Book {
  @GET read() {
    return "a book";
  }
}

@Path("books")
export class Books {
  @Path("{isbn}") book() {
    return Book;
  }
}

export class InheritsNoPath extends Books {}
export default Books;
