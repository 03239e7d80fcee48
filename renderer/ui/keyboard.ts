/** Whether typing, pasting, Undo and Select all belong to this element's own text. */
export function isTextField(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches('textarea, input:not([type=checkbox], [type=radio])');
}

/** Whether this is the letter with Ctrl or ⌘ alone. */
export function isShortcut({ ctrlKey, metaKey, shiftKey, altKey, key }: KeyboardEvent, letter: string): boolean {
  return (ctrlKey || metaKey) && !shiftKey && !altKey && key.toLowerCase() === letter;
}

export const ENTER_LIST = 'enterlist';

/** Moves the focus to the screen's list and onto a row. Returns whether there is a list. */
export function focusList(): boolean {
  const grid = document.querySelector<HTMLElement>('main [role=grid]');
  grid?.focus();
  grid?.dispatchEvent(new Event(ENTER_LIST));
  return grid !== null;
}

/** For a button that is about to remove itself: keeps the keyboard's place by moving to a neighbour that stays. */
export function passFocusOn(leaving: Element | null): void {
  const scope = leaving?.closest('dialog, aside, main');
  if (!leaving || !scope) return;
  const controls = [...scope.querySelectorAll<HTMLElement>(':is(input, select, button):enabled')];
  controls.find((control) => leaving.compareDocumentPosition(control) === Node.DOCUMENT_POSITION_FOLLOWING)?.focus();
}
