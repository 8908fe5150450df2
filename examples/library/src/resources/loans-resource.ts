import { Caller, Context, Idempotent, PathParam, POST, ResourceKey, Response, Returns } from "guernsey";
import { Operation } from "guernsey/openapi";
import { Loan, OnLoan } from "../catalogue/book.js";
import { InBranch } from "./in-branch.js";

const THREE_WEEKS = 21 * 24 * 60 * 60 * 1000;

/** `/branches/{branch}/shelves/{shelf}/books/{isbn}/loans` */
export class LoansResource extends InBranch {
  @PathParam("shelf") shelf!: string;
  @PathParam("isbn") isbn!: string;

  @POST
  @Idempotent // a retry gets the loan again, and not a 423
  @ResourceKey(null) // a loan does not change the book
  @Operation({ summary: "Borrow a book" })
  @Returns({ 201: Loan, 423: OnLoan })
  borrow(@Context caller: Caller): Loan | Response<Loan, 423> {
    const holding = this.branch.holding(this.shelf, this.isbn);
    // `OnLoan` does not declare the borrower, so the name is not sent.
    if (holding.loan) return Response.status(423).entity(holding.loan).build();
    holding.loan = { borrower: caller.name, due: new Date(Date.now() + THREE_WEEKS) };
    return holding.loan;
  }
}
