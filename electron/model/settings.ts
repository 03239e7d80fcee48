import * as v from 'valibot';
import { DestinationSchema } from './account';
import { LinkSecondsSchema, QuickDestinationSchema } from './links';
import { LANGUAGES } from './messages/catalog';
import { IF_EXISTS, RuleSchema } from './options/schema';

export const SettingsSchema = v.object({
  theme: v.picklist(['system', 'light', 'dark']),
  language: v.picklist(['system', ...LANGUAGES]),
  startOnDrop: v.boolean(),
  /** What the window does about an existing key, where the file's options do not say. */
  ifExists: v.picklist(IF_EXISTS),
  /** Bytes a second; 0 for no limit. */
  rateLimit: v.pipe(v.number(), v.minValue(0), v.finite()),
  excludes: v.array(v.string()),
  rules: v.array(RuleSchema),
  destination: v.nullable(DestinationSchema),
  recentDestinations: v.array(DestinationSchema),
  /** For each account, the bucket and folder that were last chosen. */
  accountDestinations: v.array(DestinationSchema),
  /** The ids of the accounts whose last test failed. */
  failedAccounts: v.array(v.string()),
  pinnedDestinations: v.array(DestinationSchema),
  quickDestination: v.nullable(QuickDestinationSchema),
  /** The global shortcut for a quick upload, or empty. */
  quickShortcut: v.string(),
  /** How long the window's signed links work. */
  linkSeconds: LinkSecondsSchema,
  onClose: v.picklist(['ask', 'tray', 'quit']),
  windowBounds: v.nullable(
    v.object({ x: v.number(), y: v.number(), width: v.number(), height: v.number(), maximized: v.boolean() }),
  ),
  /** The folder in which the system's picker last ended, by purpose. */
  pickerFolders: v.record(v.string(), v.string()),
  zoom: v.pipe(v.number(), v.minValue(0.5), v.maxValue(3)),
  /** Widths and visibility of columns and panes, by name. */
  layout: v.record(v.string(), v.union([v.number(), v.boolean()])),
});
export type Settings = v.InferOutput<typeof SettingsSchema>;

export const DEFAULT_SETTINGS: Settings = {
  theme: 'system',
  language: 'system',
  startOnDrop: false,
  ifExists: 'replace',
  rateLimit: 0,
  excludes: ['.DS_Store', 'Thumbs.db', 'desktop.ini'],
  rules: [],
  destination: null,
  recentDestinations: [],
  accountDestinations: [],
  failedAccounts: [],
  pinnedDestinations: [],
  quickDestination: null,
  quickShortcut: '',
  linkSeconds: 86_400,
  onClose: 'ask',
  windowBounds: null,
  pickerFolders: {},
  zoom: 1,
  layout: {},
};

export function withTestResult({ failedAccounts }: Settings, accountId: string, works: boolean): Partial<Settings> {
  return { failedAccounts: [...failedAccounts.filter((id) => id !== accountId), ...(works ? [] : [accountId])] };
}
