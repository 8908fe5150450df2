/** Scores in order of importance: a later one only breaks a tie. */
export type Rank = readonly number[];

export function outranks(rank: Rank, other: Rank): boolean {
  const index = rank.findIndex((score, at) => score !== other[at]);
  return index >= 0 && (rank[index] as number) > (other[index] as number);
}
