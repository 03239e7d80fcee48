const QUANTITY = /^\s*(\d+(?:\.\d+)?)\s*([a-z]*)\s*$/i;

/** Reads `500`, `20 MB` or `1.5GiB` in any letter case. kB and MB are decimal; KiB, MiB and a bare K or M are binary. */
export function parseBytes(text: string): number | undefined {
  const [, amount, unit = ''] = QUANTITY.exec(text) ?? [];
  const [matched, letter = '', suffix] = /^(?:b?|([kmgt])(b|ib)?)$/.exec(unit.toLowerCase()) ?? [];
  if (amount === undefined || matched === undefined) return undefined;
  const power = letter ? 'kmgt'.indexOf(letter) + 1 : 0;
  return Math.round(Number(amount) * (suffix === 'b' ? 1000 : 1024) ** power);
}

const SECONDS = new Map([
  ['', 1],
  ['s', 1],
  ['m', 60],
  ['h', 3600],
  ['d', 86_400],
]);

/** Reads `90`, `30m`, `12h` or `7d`. */
export function parseSeconds(text: string): number | undefined {
  const [, amount, unit = ''] = QUANTITY.exec(text) ?? [];
  const seconds = SECONDS.get(unit.toLowerCase());
  return amount === undefined || seconds === undefined ? undefined : Math.round(Number(amount) * seconds);
}
