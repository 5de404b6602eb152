// The page: which script is open, and what each control does.
import { formatReid } from '../../src/codemirror/index.js';
import { Drafts } from './drafts.js';
import { Editor } from './editor.js';
import { draftIn, fragmentOf, isShared } from './links.js';
import { byId, notify } from './page.js';
import { Progress } from './progress.js';
import { Results } from './results.js';
import { type Draft, SAMPLES } from './samples.js';
import { tableHost } from './table/host.js';

const SHARED = 'From a link';

const drafts = new Drafts();
const scripts = byId<HTMLSelectElement>('scripts');
const input = byId<HTMLTextAreaElement>('input');
const editor = new Editor(byId('editor'), tableHost().declarations, edited);
const current = (): Draft => ({ code: editor.code, input: input.value });
let title = drafts.chosen;
const progress = new Progress(() => title);
const results = new Results(current, progress, editor);

function listScripts(): void {
  const titles = title === SHARED ? [SHARED, ...drafts.titles] : drafts.titles;
  scripts.replaceChildren(...titles.map((each) => new Option(each, each, false, each === title)));
  byId<HTMLButtonElement>('reset').disabled = !SAMPLES.has(title);
}

function open(chosen: string, draft = drafts.get(chosen)): void {
  title = chosen;
  // One link's script gets nothing of another's.
  if (title === SHARED) progress.forget();
  editor.open(draft.code);
  input.value = draft.input;
  listScripts();
  results.open();
}

/** A link in the address bar stands for what is in the editor, and for nothing later. */
function dropLink(): void {
  if (location.hash !== '') history.replaceState(null, '', location.pathname + location.search);
}

function edited(): void {
  dropLink();
  const isNew = title === SHARED;
  if (isNew) title = drafts.freeTitle('Shared script');
  notify(
    drafts.save(title, current()) ? '' : 'This browser will not keep your draft. Share makes a link that holds it.',
  );
  if (isNew) listScripts();
  results.edited();
}

async function openLink(): Promise<void> {
  const { hash } = location;
  if (!isShared(hash)) return;
  const draft = await draftIn(hash);
  if (location.hash !== hash) return;
  if (typeof draft !== 'string') open(SHARED, draft);
  notify(
    typeof draft === 'string'
      ? draft
      : 'This script came in a link. It has not been run, and your drafts are as they were.',
  );
}

async function share(): Promise<void> {
  const fragment = await fragmentOf(current());
  if (!fragment) return notify('This script is too long for a link.');
  history.replaceState(null, '', fragment);
  try {
    await navigator.clipboard.writeText(location.href);
    notify('The link is copied. It holds the script and its input.');
  } catch {
    notify('The link is in the address bar. It holds the script and its input.');
  }
}

scripts.onchange = () => {
  dropLink();
  notify('');
  drafts.choose(scripts.value);
  open(scripts.value);
};
input.oninput = edited;
byId('run').onclick = () => results.run();
byId('stop').onclick = () => results.stop();
byId('format').onclick = () =>
  notify(formatReid(editor.view) ? '' : 'Mend the syntax errors first, and then it can be formatted.');
byId('share').onclick = share;
byId('reset').onclick = () => {
  editor.replace(SAMPLES.get(title)?.code ?? '');
  results.stop();
  progress.forget();
  notify('The sample is as it came, with nothing saved. Undo brings your changes back.');
};
addEventListener('keydown', (event) => {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  results.run();
});
addEventListener('hashchange', openLink);

open(title);
void openLink();
