/** Gives a whole number below its argument. */
export type Picker = (count: number) => number;

/** What an encoded path can hold, escapes aside. */
const ALPHABET = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~!$&'()*+,=:@/"];
const TOKEN = /\((?:\?(?:<?[=!]|:|<[^>]+>))?|\[(?:\\.|[^\]\\])*\]|(?:[*+?]|\{\d+(?:,\d*)?\})\??|\\.|./gs;
const QUANTIFIER = /^(?:[*+?]|\{\d)/;
const SHORT_BOUNDS: Readonly<Record<string, string>> = { "*": "{0,}", "+": "{1,}", "?": "{0,1}" };

type Sampler = (pick: Picker) => string;

/** The same sequence each time, so that a tool's output does not change between runs. */
export function repeatablePicks(): Picker {
  let state = 1;
  return (count) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % count;
  };
}

/** Text that is likely to match a regex. It ignores look-arounds and back-references, so the caller must check. */
export function sampleText(pattern: string, pick: Picker): string {
  return alternatives([...(pattern.match(TOKEN) ?? [])])(pick);
}

/** Takes tokens up to the end of the enclosing group. */
function alternatives(tokens: string[]): Sampler {
  let sequence: Sampler[] = [];
  const options = [sequence];
  for (let token = tokens.shift(); token !== undefined && token !== ")"; token = tokens.shift()) {
    if (token === "|") {
      sequence = [];
      options.push(sequence);
    } else if (QUANTIFIER.test(token)) sequence.push(repeated(sequence.pop() as Sampler, token));
    else if (token.startsWith("(")) {
      const group = alternatives(tokens);
      sequence.push(/^\(\?<?[=!]/.test(token) ? () => "" : group);
    } else sequence.push(character(token));
  }
  return (pick) => (options[pick(options.length)] as Sampler[]).map((sampler) => sampler(pick)).join("");
}

function repeated(sampler: Sampler, quantifier: string): Sampler {
  const bounds = SHORT_BOUNDS[quantifier.charAt(0)] ?? quantifier;
  const [, least, comma, most] = /(\d+)(,?)(\d*)/.exec(bounds) as RegExpExecArray;
  const spare = most ? Number(most) - Number(least) : comma ? 64 : 0;
  return (pick) => {
    const length = Number(least) + pick(1 + (pick(4) === 0 ? spare : Math.min(spare, 2)));
    return Array.from({ length }, () => sampler(pick)).join("");
  };
}

function character(token: string): Sampler {
  const whole = new RegExp(`^${token}$`);
  const fitting = token === "%" ? [token] : ALPHABET.filter((letter) => whole.test(letter));
  return (pick) => (fitting.length > 0 ? (fitting[pick(fitting.length)] as string) : "");
}
