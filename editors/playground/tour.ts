// Shows the text of a lesson, and the ways to its neighbours.
import lessons from '../../docs/tour.md';
import { byId } from './page.js';

export type Lesson = (typeof lessons)[number];

/** By their titles in the list of scripts. Drafts are kept under these, so they have no numbers. */
export const LESSONS: ReadonlyMap<string, Lesson> = new Map(lessons.map((each) => [`Tour: ${each.title}`, each]));

const PREFIX = '#lesson=';

export function linkTo({ id }: Lesson): string {
  return PREFIX + id;
}

export function isLessonLink(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export function titleIn(fragment: string): string | undefined {
  return [...LESSONS].find(([, lesson]) => linkTo(lesson) === fragment)?.[0];
}

export function startTour(): void {
  location.hash = linkTo(lessons[0]);
}

export function showLesson(lesson: Lesson | undefined): void {
  byId('lesson').hidden = !lesson;
  document.title = lesson ? `${lesson.title} · A tour of Reid` : 'Reid playground';
  if (!lesson) return;
  const index = lessons.indexOf(lesson);
  byId('lesson-count').textContent = `Lesson ${index + 1} of ${lessons.length}`;
  byId('lesson-title').textContent = lesson.title;
  // The one text that goes in as HTML. It is ours, and was rendered by the build.
  byId('lesson-text').innerHTML = lesson.html;
  byId('lesson').scrollTop = 0;
  point(byId('previous'), lessons[index - 1], () => 'Back');
  point(byId('next'), lessons[index + 1], ({ title }) => `Next: ${title}`);
  byId('lesson-end').hidden = index < lessons.length - 1;
}

function point(link: HTMLAnchorElement, lesson: Lesson | undefined, label: (lesson: Lesson) => string): void {
  link.hidden = !lesson;
  if (lesson) Object.assign(link, { href: linkTo(lesson), textContent: label(lesson) });
}
