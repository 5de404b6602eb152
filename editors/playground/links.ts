// A script in a link's fragment: `#code=`, and its JSON, deflated with a checksum, in URL-safe base 64.
import { isDraft, type Draft } from './samples.js';

const PREFIX = '#code=';
const MAX_LINK_LENGTH = 100_000;
const MAX_SHARED_BYTES = 500_000;

export function isShared(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

/** `undefined` if it is too long for a link. */
export async function fragmentOf(draft: Draft): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(draft)]);
  if (json.size > MAX_SHARED_BYTES) return undefined;
  const bytes = new Uint8Array(
    await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer(),
  );
  const digits = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const fragment = PREFIX + digits.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return fragment.length > MAX_LINK_LENGTH ? undefined : fragment;
}

/** The script, or what is wrong with the link. */
export async function draftIn(fragment: string): Promise<Draft | string> {
  const tooLarge = 'This link holds more than the playground takes, so it was not opened.';
  if (fragment.length > MAX_LINK_LENGTH) return tooLarge;
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    const packed = new Blob([Uint8Array.from(binary, (char) => char.charCodeAt(0))]);
    const reader = packed.stream().pipeThrough(new DecompressionStream('deflate')).getReader();
    const chunks: BlobPart[] = [];
    for (let size = 0, chunk; (chunk = (await reader.read()).value); chunks.push(chunk))
      if ((size += chunk.length) > MAX_SHARED_BYTES) return (await reader.cancel(), tooLarge);
    const draft: unknown = JSON.parse(await new Blob(chunks).text());
    if (isDraft(draft)) return draft;
  } catch {
    // Whichever step failed, the reader needs to know only this:
  }
  return 'This link is damaged, so it was not opened. It may have been cut short on its way.';
}
