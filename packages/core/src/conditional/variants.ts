import { chooseVariant, Variant } from "guernsey/internal/http";
import { Exchange } from "../exchange/exchange.js";
import { mergeVary } from "../response/header-map.js";
import { markVariant } from "./representations.js";

/** While `@AutoETag` asks a GET for its tags, it is handed each of its variants in turn. */
export interface VariantTour {
  index: number;
  length: number;
}

const newTour = (): VariantTour => ({ index: 0, length: 1 });

export function variantTourOf(exchange: Exchange): VariantTour {
  return exchange.once(newTour);
}

export function selectVariant(exchange: Exchange, variants: readonly Variant[]): Variant | null {
  const { variant, vary } = chooseVariant(variants, {
    accept: exchange.header("accept"),
    acceptLanguage: exchange.header("accept-language"),
    acceptEncoding: exchange.header("accept-encoding"),
  });
  if (exchange.isProbing) {
    const tour = variantTourOf(exchange);
    tour.length = Math.max(tour.length, variants.length);
    return variants[tour.index % variants.length] as Variant;
  }
  if (vary.length > 0) exchange.vary = mergeVary(exchange.vary, vary);
  if (variant && variants.length > 1) markVariant(exchange, variant);
  return variant;
}
