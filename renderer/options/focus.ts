/** For a button that is about to remove itself: keeps the keyboard's place by moving to a neighbour that stays. */
export function passFocusOn(leaving: Element | null): void {
  const scope = leaving?.closest('dialog, aside, main');
  if (!leaving || !scope) return;
  const controls = [...scope.querySelectorAll<HTMLElement>(':is(input, select, button):enabled')];
  controls.find((control) => leaving.compareDocumentPosition(control) === Node.DOCUMENT_POSITION_FOLLOWING)?.focus();
}
