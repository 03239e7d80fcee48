import type { AclChoice, ClassChoice } from '../../electron/model/providers/types';
import { t, tell } from '../ui/i18n.svelte';
import type { Choice } from '../ui/types';

type AnyChoice = AclChoice & ClassChoice;

/** A provider's values as a list's options, after one for sending nothing. */
export function listChoices(choices: readonly AnyChoice[]): Choice[] {
  const label = ({ value, isPublic, retired }: AnyChoice): string =>
    isPublic ? t('panel.publicChoice', { value }) : retired ? t('panel.retiredChoice', { value }) : value;
  return [
    { value: '', label: t('panel.bucketDefault') },
    ...choices.map((choice) => ({ value: choice.value, label: label(choice) })),
  ];
}

/** What the chosen value means, and what it binds the person to. */
export function explainChoice(choices: readonly AnyChoice[], value: string | undefined): string | undefined {
  const choice = choices.find((each) => each.value === value);
  if (!choice) return undefined;
  const notes = [
    tell(choice.help),
    choice.needsRestore && t('panel.needsRestore'),
    choice.minimumDays && t('panel.minimumDays', { days: choice.minimumDays }),
    choice.retired && t('panel.retired'),
  ];
  return notes.filter(Boolean).join(' ');
}
