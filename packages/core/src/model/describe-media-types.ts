import { MediaType, splitHeaderList } from "guernsey/internal/http";
import { Faults, messageOf } from "../errors/faults.js";
import type { ProducedType } from "./types.js";

type Written = readonly string[] | undefined;

export function describeConsumes(written: Written, where: string, faults: Faults): MediaType[] | undefined {
  if (!written?.length) return undefined;
  return written.flatMap(splitHeaderList).flatMap((text) => {
    try {
      return MediaType.parse(text);
    } catch (error) {
      faults.add("bad-media-type", where, messageOf(error), 'Write a type and a subtype, as in "application/json"');
      return [];
    }
  });
}

export function describeProduces(written: Written, where: string, faults: Faults): ProducedType[] | undefined {
  return describeConsumes(written, where, faults)?.map((type) => {
    const qs = Number(type.parameters.qs ?? 1);
    if (!(qs >= 0 && qs <= 1)) faults.add("bad-media-type", where, `${type} has a bad qs`, "Give a number from 0 to 1");
    return { type: type.withoutParameter("qs"), qs };
  });
}
