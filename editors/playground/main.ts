// The page: which script is open, and what each control does.
import { formatReid } from '../../src/codemirror/index.js';
import { Drafts } from './drafts.js';
import { Editor } from './editor.js';
import { draftIn, fragmentOf, isShared } from './links.js';
import { byId, make, notify } from './page.js';
import { Progress } from './progress.js';
import { Results } from './results.js';
import { type Draft, SAMPLES } from './samples.js';
import { tableHost } from './table/host.js';
import { isLessonLink, LESSONS, linkTo, showLesson, startTour, titleIn } from './tour.js';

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
  const option = (each: string, text = each): HTMLOptionElement => new Option(text, each, false, each === title);
  const lessons = Array.from(LESSONS, ([each, lesson], index) => option(each, `${index + 1}. ${lesson.title}`));
  scripts.replaceChildren(
    ...titles.filter((each) => !LESSONS.has(each)).map((each) => option(each)),
    make('optgroup', { label: 'The tour' }, ...lessons),
  );
  byId<HTMLButtonElement>('reset').disabled = !SAMPLES.has(title);
}

function open(chosen: string, draft = drafts.get(chosen)): void {
  title = chosen;
  // One link's script gets nothing of another's.
  if (title === SHARED) progress.forget();
  editor.open(draft.code);
  input.value = draft.input;
  listScripts();
  showLesson(LESSONS.get(title));
  results.open();
}

function choose(chosen: string): void {
  notify('');
  drafts.choose(chosen);
  open(chosen);
  resetAddress();
}

/** A shared link in the address bar stands for what is in the editor, and for nothing later. A lesson keeps its own. */
function resetAddress(): void {
  const lesson = LESSONS.get(title);
  const fragment = lesson ? linkTo(lesson) : '';
  if (location.hash !== fragment) history.replaceState(null, '', location.pathname + location.search + fragment);
}

function edited(): void {
  resetAddress();
  const isNew = title === SHARED;
  if (isNew) title = drafts.freeTitle('Shared script');
  notify(
    drafts.save(title, current()) ? '' : 'This browser will not keep your draft. Share makes a link that holds it.',
  );
  if (isNew) listScripts();
  results.edited();
}

function openLesson(fragment: string): void {
  const lesson = titleIn(fragment);
  if (!lesson) return notify('The tour has no such lesson. Press Tour to start at the first.');
  if (lesson !== title) choose(lesson);
  byId('lesson-title').focus();
}

async function openLink(): Promise<void> {
  const { hash } = location;
  if (isLessonLink(hash)) return openLesson(hash);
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

scripts.onchange = () => choose(scripts.value);
byId('tour').onclick = startTour;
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

open(titleIn(location.hash) ?? title);
if (location.hash === '') resetAddress();
void openLink();
