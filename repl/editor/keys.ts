// Node's decoder, not Ink's `useInput`, which merges the keys of one chunk and knows no paste marks.
import { emitKeypressEvents, type Key as NodeKey } from 'node:readline';
import { PassThrough, type Readable } from 'node:stream';

/** `name` is like `ctrl+a` or `alt+enter`. The keys `text`, `paste` and `position` come with their text. */
export interface Key {
  readonly name: string;
  readonly text?: string;
}

export function listenForKeys(input: Readable, onKey: (key: Key) => void): void {
  let pasted: string[] | undefined;
  let previous = '';
  const decoder = new PassThrough();
  emitKeypressEvents(decoder);
  // The decoder would take the end of a long report of the cursor's position for typed text.
  input.setEncoding('utf8').on('data', (chunk: string) => {
    chunk
      .split(/(\x1b\[\d+;\d+R)/)
      .forEach((text, index) => (index % 2 === 0 ? decoder.emit('data', text) : onKey({ name: 'position', text })));
  });
  decoder.on('keypress', (_: unknown, key: NodeKey) => {
    const { sequence = '', name = '' } = key;
    // An escape within a paste can take the first byte of the end mark with it.
    if (pasted && sequence.endsWith('[201~')) {
      const text = pasted.join('');
      pasted = undefined;
      onKey({ name: 'paste', text });
    } else if (pasted) pasted.push(sequence);
    else if (name === 'paste-start') pasted = [];
    else if (sequence !== '\n' || previous !== '\r') onKey(keyOf(key));
    previous = sequence;
  });
}

function keyOf({ sequence = '', name = '', ctrl, meta }: NodeKey): Key {
  if (/^\P{Cc}+$/u.test(sequence)) return { name: 'text', text: sequence };
  if (name === 'escape') return { name };
  return { name: `${ctrl ? 'ctrl+' : ''}${meta ? 'alt+' : ''}${name === 'return' ? 'enter' : name}` };
}
