import { type Marker, marker } from "./define.js";

/**
 * Marks a method that readies its instance, and may return a promise. It runs after injection and after the
 * dependencies' own: before the first request for what is shared, and before the resource's method for the rest. A
 * class may have several: a base class's run first, and an override runs in place of the method that it overrides.
 */
export const PostConstruct: Marker<MethodDecorator> = marker("PostConstruct", ["method"], { postConstruct: true });

/**
 * Marks a method that releases what its instance holds, and may return a promise. It runs before the dependencies' own:
 * in `app.close()` for what is shared, and when the request ends for the rest. A base class's run last. One that throws
 * is logged, and the others still run.
 */
export const PreDestroy: Marker<MethodDecorator> = marker("PreDestroy", ["method"], { preDestroy: true });
