import { Catches, Provider, Response, Returns, ValidationException } from "guernsey";
import { z } from "zod";

export const Errors = z.object({ errors: z.record(z.string(), z.array(z.string())) }).meta({ id: "Errors" });

/** RealWorld refuses input with 422, and lists the messages under each field's name. */
@Provider
@Catches(ValidationException)
export class InvalidInputMapper {
  @Returns({ 422: Errors })
  toResponse({ issues }: ValidationException) {
    const errors: Record<string, string[]> = {};
    for (const { path, message } of issues) {
      const field = path.findLast((key) => typeof key === "string") ?? "body";
      errors[field] = [...(errors[field] ?? []), message];
    }
    return Response.status(422).entity({ errors });
  }
}
