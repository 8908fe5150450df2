import { z } from "zod";
import { FilledText, Text } from "../text.js";

const email = z.email().max(254).toLowerCase();
const username = z.string().regex(/^(?!\.)[\p{L}\p{M}\p{N}_.-]{1,64}$/u, "must be one word of up to 64 characters");
const password = z.string().min(8).max(1024);
const about = { username: z.string(), bio: z.string().nullable(), image: z.string().nullable() };

export const Registration = z.object({ user: z.object({ email, username, password }) });
export const Credentials = z.object({ user: z.object({ email: FilledText.toLowerCase(), password: z.string() }) });
export const UserChange = z.object({
  user: z.object({ email, username, password, bio: Text.nullable(), image: Text.nullable() }).partial(),
});

export const User = z.object({ ...about, email: z.string(), token: z.string() }).meta({ id: "User" });
export const Profile = z.object({ ...about, following: z.boolean() }).meta({ id: "Profile" });
export const OneUser = z.object({ user: User });
export const OneProfile = z.object({ profile: Profile });

export type Registration = z.infer<typeof Registration>;
export type Credentials = z.infer<typeof Credentials>;
export type UserChange = z.infer<typeof UserChange>;
