import { BlockList, isIP } from 'node:net';
import type { Account } from '../model/account';
import { parseProxy } from '../model/accounts/proxy-address';
import { accountError } from '../model/failure';
import { message } from '../model/messages';

/** The URL of the proxy that the system's settings name for an origin. */
export type SystemProxy = (origin: string) => Promise<string | undefined>;

type Environment = Record<string, string | undefined>;

function variable(env: Environment, name: string): string | undefined {
  return (env[name] || env[name.toUpperCase()])?.trim() || undefined;
}

function isInSubnet(host: string, subnet: string): boolean {
  const [address = '', bits] = subnet.split('/');
  const version = isIP(address);
  if (!version || isIP(host) !== version || !/^\d+$/.test(bits ?? '')) return false;
  if (Number(bits) > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const list = new BlockList();
  list.addSubnet(address, Number(bits), family);
  return list.check(host, family);
}

/** NO_PROXY as curl reads it: `*`, names with their subdomains, addresses and subnets; and ports besides. */
function isExempt(url: URL, exemptions: string): boolean {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  return exemptions
    .toLowerCase()
    .split(/[\s,;]+/)
    .some((exemption) => {
      if (exemption === '*') return true;
      if (exemption.includes('/')) return isInSubnet(host, exemption);
      const [, name = exemption, onlyPort = port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(exemption) ?? [];
      const domain = name.replace(/^\*?\.|^\[|\]$/g, '');
      return domain !== '' && onlyPort === port && (host === domain || host.endsWith(`.${domain}`));
    });
}

function usable(proxy: string): string {
  if (parseProxy(proxy)) return proxy.includes('://') ? proxy : `http://${proxy}`;
  // The value is left out of the message, since it may hold a password.
  throw accountError('BadProxy', message('account.proxy.unusable'));
}

/** The environment's variables come before the system's settings. */
export async function ambientProxy(
  origin: string,
  systemProxy?: SystemProxy,
  env: Environment = process.env,
): Promise<string | undefined> {
  const url = new URL(origin);
  if (isExempt(url, variable(env, 'no_proxy') ?? '')) return undefined;
  const proxy =
    variable(env, `${url.protocol.slice(0, -1)}_proxy`) ?? variable(env, 'all_proxy') ?? (await systemProxy?.(origin));
  return proxy ? usable(proxy) : undefined;
}

export function proxyChooser(
  { proxy }: Account,
  password: () => Promise<string | undefined>,
  systemProxy?: SystemProxy,
): (origin: string) => Promise<string | undefined> {
  return async (origin) => {
    if (proxy?.kind === 'none') return undefined;
    if (proxy?.kind !== 'manual') return ambientProxy(origin, systemProxy);
    const url = new URL(proxy.url);
    url.username = encodeURIComponent(proxy.username ?? '');
    url.password = encodeURIComponent((await password()) ?? '');
    return url.href;
  };
}
