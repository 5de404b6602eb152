// What tooltips show. It is all made of text nodes, so nothing in a script becomes markup.
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { parameterPlaces, type NameInfo } from '../assist/index.js';

export const LOOKS: Extension = EditorView.baseTheme({
  '.cm-reid-card': { padding: '4px 8px', maxWidth: 'min(40em, 85vw)', overflowWrap: 'anywhere' },
  '.cm-reid-unused': { opacity: '0.6' },
  '.cm-reid-prose': { fontFamily: 'system-ui, sans-serif', whiteSpace: 'pre-line' },
  '.cm-reid-card code, .cm-reid-prose code': { fontFamily: 'monospace' },
});

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function prose(text: string): HTMLElement {
  return element(
    'div',
    'cm-reid-prose',
    ...text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 === 1 ? element('code', '', part) : part)),
  );
}

/** With `parameter`, that one is bold. */
export function card(className: string, infos: readonly NameInfo[], parameter = -1): HTMLElement {
  const parts = infos.flatMap((info) => {
    const { detail, description } = info;
    const [start, end] = parameterPlaces(info)[parameter] ?? [0, 0];
    const code = element(
      'code',
      '',
      detail.slice(0, start),
      element('b', '', detail.slice(start, end)),
      detail.slice(end),
    );
    return [element('div', '', code), ...(description ? [prose(description)] : [])];
  });
  return element('div', `cm-reid-card ${className}`, ...parts);
}
