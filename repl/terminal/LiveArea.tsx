import { Box, Text, useCursor, useStdout } from 'ink';
import { type ReactElement, type Ref, useImperativeHandle } from 'react';
import type { Layout } from '../editor/layout.js';

export interface Printer {
  /** Puts finished lines above the live area. Unlike `<Static>`, it keeps no copy, so a flood takes no memory. */
  print(text: string): void;
}

/** The rows that can still change: the entry being typed, and what is shown under it. */
export function LiveArea({ view, printer }: { view: Layout; printer: Ref<Printer> }): ReactElement {
  const { write } = useStdout();
  useImperativeHandle(printer, () => ({ print: write }), [write]);
  useCursor().setCursorPosition(view.cursor);
  return (
    <Box flexDirection="column">
      {view.rows.map((row, index) => (
        <Text key={index}>{row.text || ' '}</Text>
      ))}
    </Box>
  );
}
