import { MediaType } from "guernsey/internal/http";
import { refusal } from "../../response/refusal.js";
import { quote } from "../../support/quote.js";

/** A 415 that names the header to send. */
export function unsupportedType(sent: MediaType | undefined, supported: readonly (MediaType | string)[]): Error {
  const types = [...new Set(supported.map(String))];
  const problem = sent ? `This body cannot be read as ${quote(sent.essence)} here.` : "The body has no Content-Type.";
  const choices = types.map((type) => `"Content-Type: ${type}"`).join(" or ");
  const hint =
    sent?.essence === MediaType.APPLICATION_FORM_URLENCODED
      ? " (curl -d labels every body a form; add the header with -H)"
      : "";
  const remedy = types.length > 0 ? ` Send it with ${choices}${hint}.` : "";
  return refusal("unsupported-media-type", problem + remedy, { headers: { accept: types.join(", ") || undefined } });
}
