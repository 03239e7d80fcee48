import { join } from 'node:path';
import { tempFolder } from './files';

export type Env = Record<string, string | undefined>;

const INHERITED = /^(PATH|PATHEXT|SYSTEMROOT|WINDIR|COMSPEC|TEMP|TMP|TMPDIR)$/i;

/** A stranger's machine: an empty home, English, and no display, keychain, proxy or cloud credentials. */
export function isolatedEnv(overrides: Env = {}): Record<string, string> {
  const home = tempFolder();
  const env: Env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name))),
    HOME: home,
    USERPROFILE: home,
    HOIST_HOME: join(home, 'hoist'),
    LANG: 'C.UTF-8',
    // Without an address, libsecret would look for the developer's own session bus.
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(home, 'no-bus')}`,
    AWS_EC2_METADATA_DISABLED: 'true',
    ...overrides,
  };
  return Object.fromEntries(Object.entries(env).filter((entry): entry is [string, string] => entry[1] !== undefined));
}
