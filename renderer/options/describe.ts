import { namesSetIn } from '../../electron/model/options/layers';
import type { OptionName, UploadOptions } from '../../electron/model/options/schema';
import { t } from '../ui/i18n.svelte';

/** One option's value in a few words. */
export function describeValue(options: UploadOptions, name: OptionName): string {
  const value = options[name];
  if (Array.isArray(value))
    return value.map((item) => ('name' in item ? item.name : item.grantee.split('/').at(-1))).join(', ');
  if (name === 'ifExists' && options.ifExists) return t(`conflict.${options.ifExists}`);
  if (name === 'method') return String(value).toUpperCase();
  return value === true ? t('panel.on') : String(value ?? t('panel.mixed'));
}

export function describeOption(options: UploadOptions, name: OptionName): string {
  return t('panel.setting', { name: t(`option.${name}`), value: describeValue(options, name) });
}

export function describeOptions(options: UploadOptions): string {
  return namesSetIn(options)
    .map((name) => describeOption(options, name))
    .join(' · ');
}
