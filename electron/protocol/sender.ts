import type { Provider } from '../model/providers/types';
import { correctRegion, correctTime } from './replies/corrections';
import { refusalOf, type Asked } from './replies/refusal';
import { header, unusable, type Reply } from './replies/reply';
import { parseXml } from './replies/xml';
import type { Builder, Context, StoreRequest } from './requests/rest';
import { Routes } from './routes';
import { secretsOf } from './secrets';
import { createSigner } from './signers';
import type { Signer } from './signers/types';
import { Transport } from './transport/transport';
import type { Authority, Connection } from './types';

/** OSS puts a HEAD's error document in a header. */
function documentBytes(reply: Reply): Buffer {
  const inHeader = reply.status >= 300 && reply.body.length === 0 ? header(reply, 'x-oss-err') : undefined;
  return inHeader ? Buffer.from(inHeader, 'base64') : reply.body;
}

function isSuccess({ status, xml }: Reply, request: StoreRequest): boolean {
  if (xml?.name === 'Error') return false;
  // A form that asked for a redirect is the only request that a 3xx can complete.
  if (status === 303) return request.fields?.some(({ name }) => /^(success_action_)?redirect$/i.test(name)) ?? false;
  return status === 200 || status === 201 || status === 204;
}

function askedIn({ headers, fields = [] }: StoreRequest, authority: Authority): Asked {
  const all = [...Object.entries(headers), ...fields.map(({ name, value }) => [name.toLowerCase(), value] as const)];
  return {
    names: all.map(([name]) => name),
    isPublic: all.some(([name, value]) => /(^|-)acl$/.test(name) && /^(public|authenticated)-/.test(value)),
    byPass: authority.kind === 'pass',
  };
}

/** Proxies tidy paths, and some servers turn a header's underscores into hyphens. Either breaks the signature. */
function isOftenRewritten({ path, headers }: StoreRequest): boolean {
  return /\/\/|\/\.\.?([/?]|$)/.test(path) || Object.keys(headers).some((name) => name.includes('_'));
}

/** Makes one try at a request, signing it again if the store corrects the clock or the region. */
export class Sender {
  readonly routes: Routes;
  readonly transport: Transport;
  private readonly signer: Signer;
  private clockOffsetMs = 0;
  /** The secret key with which a request last succeeded. */
  private provenSecret?: string;

  constructor(
    private readonly connection: Connection,
    private readonly provider: Provider,
  ) {
    this.routes = new Routes(connection.account, provider);
    this.transport = new Transport(connection);
    this.signer = createSigner(provider, connection.account.signature);
  }

  context(bucket: string, authority: Authority): Context {
    const { provider, signer } = this;
    return { provider, signer, authority, route: this.routes.to(bucket), now: Date.now() + this.clockOffsetMs };
  }

  /** Resolves only with a reply that claims success. */
  async send(bucket: string, build: Builder, signal?: AbortSignal): Promise<Reply> {
    let mayResetClock = true;
    let mayMove = true;
    for (;;) {
      const given = this.connection.authority();
      const authority = given instanceof Promise ? await given : given;
      const secret = authority.kind === 'keys' ? authority.keys.secretAccessKey : undefined;
      const offsetMs = this.clockOffsetMs;
      const context = this.context(bucket, authority);
      const request = build(context);
      const { status, headers, body, stream, sentWhole } = await this.transport.send(request, signal);
      const secrets = (): string[] => secretsOf(request, authority);
      const reply: Reply = {
        status,
        headers,
        body,
        stream,
        sentWhole,
        provider: this.provider,
        host: request.server.host,
        objectUrl: request.objectUrl,
        secrets,
      };
      const document = documentBytes(reply);
      if (document.length > 0) reply.xml = await parseXml(document);

      if (isSuccess(reply, request)) {
        if (!sentWhole) throw unusable(reply, 'EarlyReply');
        this.provenSecret = secret;
        return reply;
      }
      if (status < 300 && reply.xml?.name !== 'Error') throw unusable(reply, 'NotAStore');

      const serverTime = authority.kind === 'keys' ? correctTime(reply, Date.now() + offsetMs) : undefined;
      const otherRegion = authority.kind === 'pass' ? undefined : correctRegion(reply, context.route.region);
      const resetsClock = mayResetClock && serverTime !== undefined;
      const moves = mayMove && otherRegion !== undefined;
      if (!resetsClock && !moves) {
        const mayBeAltered = secret === this.provenSecret && isOftenRewritten(request);
        throw refusalOf(reply, { ...askedIn(request, authority), otherRegion, mayBeAltered });
      }
      if (resetsClock) [this.clockOffsetMs, mayResetClock] = [serverTime - Date.now(), false];
      if (moves) {
        this.routes.move(bucket, otherRegion);
        mayMove = false;
      }
    }
  }
}
