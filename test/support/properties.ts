function wholeNumber(name: string, fallback: number): number {
  const text = process.env[name];
  if (!text) return fallback;
  if (!/^-?\d+$/.test(text)) throw new Error(`${name} must be a whole number, not ${JSON.stringify(text)}`);
  return Number(text);
}

/**
 * Options for `fc.assert`: seeded and quick. For a longer run by hand:
 * `PROPERTY_RUNS=100000 PROPERTY_SEED=7 npx vitest run properties --testTimeout=0`
 */
export const propertyOptions = {
  numRuns: wholeNumber("PROPERTY_RUNS", 300),
  seed: wholeNumber("PROPERTY_SEED", 9110),
};
