/** CRC-64/XZ, which OSS calls crc64ecma. Bits are reflected: the highest stands for x⁰. */
const POLYNOMIAL = 0xc96c5795d7870f42n;
const ONE = 1n << 63n;

export interface Crc64 {
  init(): void;
  update(bytes: Uint8Array): void;
  /** Unsigned decimal, as OSS writes it. */
  digest(): string;
}

export async function createCrc64(): Promise<Crc64> {
  const { createCRC64 } = await import('hash-wasm');
  const hasher = await createCRC64();
  return {
    init: () => void hasher.init(),
    update: (bytes) => void hasher.update(bytes),
    digest: () => BigInt(`0x${hasher.digest('hex')}`).toString(),
  };
}

/** The product of two polynomials, modulo the CRC's own. */
function multiply(a: bigint, b: bigint): bigint {
  let product = 0n;
  for (let bit = ONE; bit > 0n; bit >>= 1n) {
    if (a & bit) product ^= b;
    b = b & 1n ? (b >> 1n) ^ POLYNOMIAL : b >> 1n;
  }
  return product;
}

/** Parts are of one size, so the last factor is nearly always the next. */
let lastShift = { bytes: 0, factor: ONE };

/** x to the power of the number of bits: multiplying by it moves a CRC past that many bytes. */
function shiftFactor(bytes: number): bigint {
  if (lastShift.bytes !== bytes) {
    let factor = ONE;
    for (let rest = bytes, square = ONE >> 8n; rest > 0; rest = Math.floor(rest / 2)) {
      if (rest % 2 === 1) factor = multiply(factor, square);
      square = multiply(square, square);
    }
    lastShift = { bytes, factor };
  }
  return lastShift.factor;
}

/** The CRC of two runs of bytes joined, from the CRC of each. */
export function combineCrc64(a: string, b: string, lengthOfB: number): string {
  return (multiply(shiftFactor(lengthOfB), BigInt(a)) ^ BigInt(b)).toString();
}
