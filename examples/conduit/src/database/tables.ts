/** One query is one transaction, so its lock lets processes start side by side. */
export const CREATE_TABLES = `
  select pg_advisory_xact_lock(hashtext('conduit tables'));
  create table if not exists users (
    id uuid primary key default gen_random_uuid(),
    username text not null constraint username unique,
    email text not null constraint email unique,
    password_hash text not null,
    bio text,
    image text);
  create table if not exists tokens (
    digest bytea primary key,
    user_id uuid not null references users,
    expires_at timestamptz not null default now() + interval '30 days');
  create table if not exists follows (
    follower_id uuid references users,
    followed_id uuid references users,
    primary key (follower_id, followed_id));
  create table if not exists articles (
    id integer primary key generated always as identity,
    author_id uuid not null references users,
    slug text not null unique,
    title text not null,
    description text not null,
    body text not null,
    tags text[] not null,
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now());
  create table if not exists favorites (
    article_id integer references articles on delete cascade,
    user_id uuid references users,
    primary key (article_id, user_id));
  create table if not exists comments (
    id integer primary key generated always as identity,
    article_id integer not null references articles on delete cascade,
    author_id uuid not null references users,
    body text not null,
    created_at timestamptz not null default now());
  create index if not exists tokens_by_user on tokens (user_id);
  create index if not exists comments_by_article on comments (article_id)`;
