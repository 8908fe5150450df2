import { ContainerRequestContext } from "../api/filters.js";
import { HttpHeaders } from "../api/http-headers.js";
import { Request } from "../api/request.js";
import { ResourceContext } from "../api/resource-context.js";
import { ResourceInfo } from "../api/resource-info.js";
import { Caller, SecurityContext } from "../api/security-context.js";
import { UriInfo } from "../api/uri-info.js";
import type { Annotations, Source } from "../decorators/records.js";
import type { ValueType } from "../decorators/value-types.js";
import { Faults } from "../errors/faults.js";
import { type Class, isGlobal, nameOf } from "../support/classes.js";
import { describeParameter } from "./describe-parameter.js";
import type { Injectable, InjectedValue } from "./types.js";

/** One parameter or field, as the decorators and the compiler describe it. */
export interface Slot {
  readonly where: string;
  readonly annotations: Annotations;
  /** The compiler's metadata: undefined without `emitDecoratorMetadata`. */
  readonly declaredType: unknown;
}

const CONTEXT_TYPES: readonly unknown[] = [
  Request,
  UriInfo,
  HttpHeaders,
  ContainerRequestContext,
  SecurityContext,
  Caller,
  ResourceContext,
  ResourceInfo,
];

/** What the compiler emits for interfaces, unions, inferred types, `import type` and import cycles. */
const VAGUE_TYPES: readonly unknown[] = [undefined, Object, Function, Array, Promise];
const PRIMITIVE_TYPES: readonly unknown[] = [String, Number, Boolean, BigInt, Symbol];

export function namesNoService(declaredType: unknown): boolean {
  return VAGUE_TYPES.includes(declaredType) || PRIMITIVE_TYPES.includes(declaredType);
}

/** The container would build an empty object of such a type. */
export function reportContextAsService(type: unknown, where: string, faults: Faults): void {
  if (CONTEXT_TYPES.includes(type))
    faults.add("unknown-type", where, `${nameOf(type)} is a context object`, "Mark it with @Context");
}

export function describeValue(
  slot: Slot,
  source: Source,
  faults: Faults,
  describeBean: (type: Class) => Injectable | undefined,
): InjectedValue {
  const { where, annotations, declaredType } = slot;
  const type = source.type ?? declaredType;
  const remedy = remedyForType(source, declaredType);
  if (annotations.defaultValue !== undefined && source.kind !== "parameter") {
    faults.add(
      "misplaced-decorator",
      where,
      "@DefaultValue has no text to stand in for",
      "Use it beside @QueryParam or its like",
    );
  }
  if (type !== Request && isGlobal(type, "Request")) {
    faults.add("unknown-type", where, "its type is the global Request of fetch", 'Import Request from "guernsey"');
  } else if (source.kind !== "context" && CONTEXT_TYPES.includes(type)) {
    reportContextAsService(type, where, faults);
  } else if (remedy) {
    faults.add("unknown-type", where, whyUnknown(declaredType), remedy);
  } else if (source.kind === "parameter") {
    return describeParameter(source, type as ValueType, annotations, where, faults);
  } else if (source.kind === "entity") {
    return { kind: "entity", where, type: type as ValueType };
  } else if (source.kind === "bean") {
    const bean = describeBean(type as Class);
    if (bean) return { kind: "bean", where, bean };
    faults.add("unknown-type", where, `the bean ${nameOf(type)} contains itself`, "Break the cycle");
  } else {
    return { kind: source.kind, where, token: type };
  }
  return { kind: "none", where };
}

/** Undefined if the type is known well enough for this kind of value. */
function remedyForType(source: Source, declaredType: unknown): string | undefined {
  if (source.type !== undefined) return undefined;
  if (source.kind === "entity") {
    if (declaredType !== undefined && declaredType !== Function) return undefined;
    return "Name it, as in @Body(Object), @Body(String) or @Body(schema), or mark the parameter with another decorator";
  }
  if (source.kind === "parameter") {
    if (!VAGUE_TYPES.includes(declaredType)) return undefined;
    const decorator = `@${source.place[0]?.toUpperCase()}${source.place.slice(1)}Param`;
    return `Name it, as in ${decorator}(${JSON.stringify(source.name)}, ${declaredType === Array ? "[String]" : "String"})`;
  }
  if (!namesNoService(declaredType)) return undefined;
  if (source.kind === "bean") return "Name its class, as in @BeanParam(Paging)";
  if (source.kind === "context")
    return 'Name it, as in @Context(UriInfo), and import it from "guernsey" without `type`';
  return (
    "Import its class without `type`, or name a token: @inject(Token) on a constructor parameter, @Inject(Token) " +
    "on a field, with delay(() => Class) as the token where two files import each other"
  );
}

function whyUnknown(declaredType: unknown): string {
  return declaredType === undefined
    ? 'its type is unknown: "emitDecoratorMetadata" is off, the compiler (tsx, esbuild) lacks it, or imports form a cycle'
    : `its type is unknown: the compiler says only ${nameOf(declaredType)}`;
}
