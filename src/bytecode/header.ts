// What bytecode and snapshots both begin with.
import { grouped } from '../base/index.js';

/** The magic number, a 16-bit version, and the 32-bit length and checksum of the rest. */
export const HEADER_BYTES = 16;

const CRC_TABLE = new Int32Array(256);

/** CRC-32, as in zip and PNG. */
export function checksum(bytes: Uint8Array): number {
  if (CRC_TABLE[1] === 0)
    for (let byte = 0; byte < 256; byte++) {
      let crc = byte;
      for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (-(crc & 1) & 0xedb88320);
      CRC_TABLE[byte] = crc;
    }
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[index]) & 0xff];
  return ~crc >>> 0;
}

export function withHeader(magic: readonly number[], version: number, body: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES + body.length);
  const header = new DataView(bytes.buffer);
  bytes.set(magic);
  header.setUint16(6, version, true);
  header.setUint32(8, body.length, true);
  header.setUint32(12, checksum(body), true);
  bytes.set(body, HEADER_BYTES);
  return bytes;
}

export function versionOf(bytes: Uint8Array): number {
  return bytes[6] | (bytes[7] << 8);
}

/** What follows the header, if that is right. */
export function bodyOf(
  bytes: Uint8Array,
  magic: readonly number[],
  newest: number,
  { truncated, damaged, tooNew }: Record<'truncated' | 'damaged' | 'tooNew', (reason: string) => never>,
): Uint8Array {
  if (bytes.length < HEADER_BYTES) truncated('it ends within its header');
  if (magic.some((byte, index) => bytes[index] !== byte)) damaged('its magic number is wrong');
  const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER_BYTES);
  const version = versionOf(bytes);
  if (version > newest) tooNew(`it has format version ${version}, and this one reads up to ${newest}`);
  if (version === 0) damaged('there is no format version 0');
  const body = bytes.subarray(HEADER_BYTES);
  const length = header.getUint32(8, true);
  const isIntact = checksum(body) === header.getUint32(12, true);
  if (body.length < length && !isIntact)
    truncated(`it has ${grouped(bytes.length)} of its ${grouped(HEADER_BYTES + length)} bytes`);
  if (body.length !== length) damaged('its length is not what its header says');
  return isIntact ? body : damaged('its checksum does not match');
}
