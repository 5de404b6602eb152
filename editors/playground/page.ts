// Finding and making the page's elements. All of a script's text goes in as text.

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function notify(text: string): void {
  byId('notice').textContent = text;
}

/** Adds to a scrolling box, and follows its end unless the reader has scrolled away. */
export function appendFollowing(box: HTMLElement, ...children: (Node | string)[]): void {
  const isAtEnd = box.scrollHeight - box.scrollTop - box.clientHeight < 30;
  box.append(...children);
  if (isAtEnd) box.scrollTop = box.scrollHeight;
}

/** Gives a function that selects a tab by its panel's id. */
export function setUpTabs(onSelect: (panel: string) => void): (panel: string) => void {
  const tabs = [...document.querySelectorAll<HTMLElement>('[role=tab]')];
  const panelOf = (tab: HTMLElement): string => tab.getAttribute('aria-controls') as string;
  const select = (panel: string): void => {
    for (const tab of tabs) {
      const isChosen = panelOf(tab) === panel;
      tab.setAttribute('aria-selected', String(isChosen));
      tab.tabIndex = isChosen ? 0 : -1;
      byId(panelOf(tab)).hidden = !isChosen;
    }
    onSelect(panel);
  };
  tabs.forEach((tab, index) => {
    tab.onclick = () => select(panelOf(tab));
    tab.onkeydown = ({ key }) => {
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      const next = tabs.at((index + (key === 'ArrowLeft' ? -1 : 1)) % tabs.length) as HTMLElement;
      next.focus();
      next.click();
    };
  });
  return select;
}
