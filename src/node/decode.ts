import { fail, normalizeText, SourceText } from '../diagnostics/index.js';
import { utf16Of } from './streams.js';

/** A source file's text. Throws a `Failure` that names the encoding and the line if it is not UTF-8 or marked UTF-16. */
export function decodeSource(name: string, data: Uint8Array): SourceText {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  const refuse = (message: string, text: string, offset: number): never => {
    const source = new SourceText(name, text);
    const start = normalizeText(text.slice(0, offset)).length;
    return fail({
      kind: 'encoding',
      message,
      span: source.span(start, Math.min(start + 1, source.text.length)),
      help: 'save the file as UTF-8',
    });
  };

  const unread = unreadEncoding(bytes);
  if (unread) refuse(`this file looks like ${unread}, which Reid does not read`, '', 0);
  const utf16 = utf16Of(bytes);
  if (utf16) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    const text = (utf16 === 'utf-16be' ? units.swap16() : units).toString('utf16le');
    const broken = text.search(/\p{Cs}/u);
    if (broken >= 0 || bytes.length % 2 === 1)
      refuse(
        'this file is marked as UTF-16, but it has half a character here',
        text,
        broken < 0 ? text.length : broken,
      );
    return new SourceText(name, text);
  }

  const text = bytes.toString('utf8');
  // Each bad byte reads as U+FFFD, which then does not encode back to the same bytes.
  const again = text.includes('\uFFFD') ? Buffer.from(text) : bytes;
  if (again.equals(bytes)) return new SourceText(name, text);
  let bad = bytes.findIndex((byte, index) => byte !== again[index]);
  if (bad < 0) bad = bytes.length;
  while ((again[bad] & 0xc0) === 0x80) bad--;
  const message = `this file is not UTF-8: the byte 0x${bytes[bad].toString(16).toUpperCase()} suggests a legacy encoding, such as Windows-1252 or Latin-1`;
  return refuse(message, text, bytes.toString('utf8', 0, bad).length);
}

function unreadEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff' || /^(?:(?!00)..000000|000000(?!00)..)$/.test(start))
    return 'UTF-32';
  return /^(?:(?:(?!00)..00){2}|(?:00(?!00)..){2})$/.test(start) ? 'UTF-16 with no byte-order mark' : undefined;
}
