import { z } from "zod";

/** Any text that PostgreSQL can hold. */
export const Text = z.string().refine((text) => !text.includes("\0"), "must not hold a NUL character");
export const FilledText = Text.regex(/\S/, "must not be blank");
