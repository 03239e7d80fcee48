import { hash } from 'node:crypto';

const BLOCK_BYTES = 64;
const DIGEST_BYTES = 32;

/**
 * HMAC-SHA256 (RFC 2104) for a key of at most one block that signs many texts. Node's own Hmac costs several times as
 * much for a short text, most of it in making and collecting the object.
 */
export function keyedSha256(key: Buffer): (text: string) => string {
  const padded = (mask: number, room: number): Buffer => {
    const block = Buffer.alloc(BLOCK_BYTES + room, mask);
    key.forEach((byte, index) => (block[index] = byte ^ mask));
    return block;
  };
  const inner = padded(0x36, 0);
  const outer = padded(0x5c, DIGEST_BYTES);
  return (text) => {
    outer.write(hash('sha256', Buffer.concat([inner, Buffer.from(text)])), BLOCK_BYTES, 'hex');
    return hash('sha256', outer);
  };
}
