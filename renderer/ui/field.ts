import { getContext, setContext } from 'svelte';

interface ControlAttributes {
  id?: string;
  'aria-describedby'?: string;
  'aria-invalid'?: boolean;
}

const FIELD = Symbol('field');

export function provideField(attributes: () => ControlAttributes): void {
  setContext(FIELD, attributes);
}

/** What ties a control to the label, help and error of the `Field` around it, if there is one. */
export function fieldAttributes(): () => ControlAttributes {
  return getContext<(() => ControlAttributes) | undefined>(FIELD) ?? (() => ({}));
}
