/** No UTF-8 text starts with 0x89. */
export const MAGIC: readonly number[] = [0x89, 0x52, 0x45, 0x49, 0x44, 0x00];

/** Whether bytes are meant as bytecode, even if they are cut short or one byte of the magic number is damaged. */
export function looksLikeBytecode(bytes: Uint8Array): boolean {
  const wrong = MAGIC.filter((byte, index) => index < bytes.length && bytes[index] !== byte).length;
  return bytes.length >= MAGIC.length ? wrong <= 1 : bytes.length > 0 && wrong === 0;
}
