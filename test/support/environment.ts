/** Node reads this file at every start, which takes as long as the start itself. Only the installs leave the machine. */
const CERTIFICATES = "NODE_EXTRA_CA_CERTS";

const MALLOC = [
  "arena_max=1",
  "hugetlb=1",
  "top_pad=0x1000000",
  "mmap_threshold=0x2000000",
  "trim_threshold=0x10000000",
];

/** glibc keeps freed memory, and takes it in large pages: in a virtual machine, page faults are a fifth of a run. */
export const QUICK_MEMORY = { GLIBC_TUNABLES: MALLOC.map((setting) => `glibc.malloc.${setting}`).join(":") };

/** Vitest's global set-up: the workers, and the thousand processes that they start, inherit this. */
export function setup() {
  const { env } = process;
  Object.assign(env, QUICK_MEMORY, env[CERTIFICATES] && { GUERNSEY_TEST_CERTIFICATES: env[CERTIFICATES] });
  delete env[CERTIFICATES];
}

/** What a program needs to reach the registry. */
export const forRegistry = () => ({ [CERTIFICATES]: process.env.GUERNSEY_TEST_CERTIFICATES });
