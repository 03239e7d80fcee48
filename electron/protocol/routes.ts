import { isIP } from 'node:net';
import type { Account } from '../model/account';
import { accountError } from '../model/failure';
import { percentEncode } from '../model/providers/encoding';
import { checkBucketName, endpointOf, hostOf, isLoopback, regionOf } from '../model/providers/endpoint';
import type { EndpointKind, Provider } from '../model/providers/types';
import { serverAt, type Server } from './transport/types';

/** Where one bucket's requests go. */
export interface Route {
  server: Server;
  bucket: string;
  /** The endpoint's own path, such as `/storage/v1/s3`. Usually empty. */
  basePath: string;
  /** The path up to the key, ending with a slash. */
  root: string;
  region: string;
  /** The custom domain that stands for the bucket. */
  domain?: string;
}

/** A wildcard certificate covers one label, and a host name has no capitals or underscores. */
function fitsInHost(bucket: string, secure: boolean): boolean {
  return (secure ? /^[a-z0-9-]{1,63}$/ : /^[a-z0-9.-]{1,63}$/).test(bucket);
}

/** Finds each bucket's address, and remembers the buckets that turned out to lie in another region. */
export class Routes {
  private readonly known = new Map<string, Route>();

  constructor(
    private readonly account: Account,
    private readonly provider: Provider,
  ) {}

  /** The empty name gives the service itself. */
  to(bucket: string): Route {
    return this.known.get(bucket) ?? this.move(bucket, regionOf(this.account));
  }

  /** The host comes from the provider's description or from the account, never from a reply. */
  move(bucket: string, region: string): Route {
    const problem = bucket ? checkBucketName(this.provider, bucket) : undefined;
    if (problem) throw accountError('InvalidBucketName', problem);
    const route = this.build(bucket, region);
    this.known.set(bucket, route);
    return route;
  }

  private build(bucket: string, region: string): Route {
    const { account } = this;
    const endpoint = this.endpoint(bucket, region);
    const server = serverAt(endpoint);
    const path = new URL(endpoint).pathname.replace(/\/$/, '');
    // An imported endpoint often ends in its bucket's name, which must not become a folder in that bucket.
    const basePath = path === `/${bucket}` ? '' : path;
    const route = { server, bucket, basePath, root: `${basePath}/`, region };
    const { secure, hostname } = server;
    if (account.endpointKind === 'custom-domain') return { ...route, domain: hostname };
    // Someone else's form names the bucket's own host.
    const namesBucket = account.keys.kind === 'pass' && hostname.startsWith(`${bucket}.`);
    if (!bucket || namesBucket) return route;

    const hasSubdomains = !isIP(hostname) && !isLoopback(hostname);
    if (hasSubdomains && this.prefersVirtual(hostname)) {
      const inHost = (): Server => serverAt(server.origin.replace('//', `//${bucket}.`));
      if (fitsInHost(bucket, secure)) return { ...route, server: inHost() };
      if (this.provider.addressing === 'virtual-only' && fitsInHost(bucket, false)) {
        const certifiedAs = `${bucket.replaceAll('.', '-')}.${hostname}`;
        return { ...route, server: { ...inHost(), certifiedAs } };
      }
    }
    return { ...route, root: `${basePath}/${percentEncode(bucket)}/` };
  }

  private prefersVirtual(hostname: string): boolean {
    const { account, provider } = this;
    if (account.keys.kind === 'pass') return false;
    if (account.addressing) return account.addressing === 'virtual';
    // An AWS-compatible server on its own host name seldom has wildcard DNS, so it gets path style.
    if (provider.id === 'aws') return /\.amazonaws\.(com|com\.cn|eu)$/.test(hostname);
    return provider.addressing !== 'path';
  }

  private endpoint(bucket: string, region: string): string {
    const kind = this.ownHostKind();
    if (!kind) return endpointOf(this.account);
    // Accelerated hosts serve only buckets that are named in the host.
    const endpointKind = kind === 'accelerate' && !fitsInHost(bucket, true) ? 'public' : kind;
    const own = endpointOf({ provider: this.account.provider, region, endpointKind });
    return this.account.endpoint?.startsWith('http:') ? own.replace('https:', 'http:') : own;
  }

  /** Which of the provider's own hosts the account uses, whether it was chosen or typed. */
  private ownHostKind(): EndpointKind | undefined {
    const { account, provider } = this;
    if (!account.endpoint) return account.endpointKind ?? 'public';
    if (account.endpointKind === 'custom-domain') return undefined;
    const { host } = serverAt(account.endpoint);
    const kinds = Object.keys(provider.hosts) as EndpointKind[];
    return kinds.find((kind) => hostOf(provider, regionOf(account), kind) === host);
  }
}
