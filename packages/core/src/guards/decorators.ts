import { type ClassOrMethodDecorator, decorator, type Marker, marker } from "../decorators/define.js";

/** Admits callers with one of the roles. An anonymous caller gets 401, any other 403. It guards all below a locator. */
export function RolesAllowed(...roles: string[]): ClassOrMethodDecorator {
  return decorator("RolesAllowed", ["class", "method"], { access: { kind: "roles", roles } });
}

/** Lifts the roles of the method's own class. It cannot lift those of a parent resource. */
export const PermitAll: Marker<ClassOrMethodDecorator> = marker("PermitAll", ["class", "method"], {
  access: { kind: "permit" },
});

/** Refuses every caller with 403. */
export const DenyAll: Marker<ClassOrMethodDecorator> = marker("DenyAll", ["class", "method"], {
  access: { kind: "deny" },
});
