import type { z } from "zod";
import { Store } from "../database/store.js";
import type { Profile } from "./schemas.js";

export type ProfileRow = z.infer<typeof Profile> & { id: string };

/** Each user as the caller sees them. */
export const PROFILES = `(
  select id, username, bio, image, exists (select from follows where follower_id = $1 and followed_id = id) as following
  from users)`;

export class Profiles extends Store {
  named(username: string) {
    return this.find<ProfileRow>(`select * from ${PROFILES} profile where username = $2`, username);
  }

  async setFollowing(profile: ProfileRow, following: boolean) {
    if (following) await this.rows("insert into follows values ($1, $2) on conflict do nothing", profile.id);
    else await this.rows("delete from follows where follower_id = $1 and followed_id = $2", profile.id);
    return { ...profile, following };
  }
}
