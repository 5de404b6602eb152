import { checksum, HEADER_BYTES } from '../../dist/modules/src/bytecode/header.js';

/** The file with its length and checksum made right again, as someone who forged it would. */
export function resealed(bytes) {
  const sealed = Uint8Array.from(bytes);
  const header = new DataView(sealed.buffer);
  header.setUint32(8, sealed.length - HEADER_BYTES, true);
  header.setUint32(12, checksum(sealed.subarray(HEADER_BYTES)), true);
  return sealed;
}
