import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { bodyOf, clientFor, failureIn, streamOf } from '../../../e2e/conformance/clients';
import { answer, errorDocument, ETAG, refuse, serve, stored } from '../../../e2e/conformance/scripted-server';
import { MiB, seededBytes } from '../../../e2e/support/files';
import { freePort } from '../../../e2e/support/ports';
import { bytesOf } from './reply-body';

const upload = { bucket: 'bucket', key: 'key', options: {} };
const small = bodyOf('0123456789');
const largeBytes = seededBytes(3 * MiB);
const large = streamOf(largeBytes);
const parts = [{ number: 1, size: 10, etag: ETAG }];
const COMPLETED = `<CompleteMultipartUploadResult><ETag>"${ETAG}-1"</ETag></CompleteMultipartUploadResult>`;

async function start(script, settings) {
  const scripted = await serve(script);
  return { ...scripted, client: clientFor({ endpoint: scripted.endpoint, ...settings }) };
}

const hangUp = (request) => request.resume().on('end', () => request.socket.resetAndDestroy());

function drip(response, text) {
  const timer = setInterval(() => response.write(text), 20);
  onTestFinished(() => clearInterval(timer));
  return timer;
}

describe('bodies', () => {
  test('arrive whole from memory that is reused, on one kept connection', async () => {
    const received = [];
    const { client, connections } = await start(async (request, response) => {
      received.push(await buffer(request));
      response.writeHead(200, { etag: ETAG }).end();
    });
    for (const body of [large, bodyOf(largeBytes), bodyOf(''), streamOf(Buffer.alloc(0))])
      await client.putObject(upload, body);
    expect(received.map((bytes) => bytes.length && bytes.equals(largeBytes))).toEqual([true, true, 0, 0]);
    expect(connections).toHaveLength(1);
  });

  test.each(['in one write', 'streamed'])('%s and refused by a condition give up their connection', async (way) => {
    const { client, connections } = await start([refuse(412, 'PreconditionFailed'), stored]);
    await failureIn(client.putObject(upload, way === 'streamed' ? streamOf(seededBytes(10)) : small));
    await client.putObject(upload, small);
    expect(connections).toHaveLength(2);
  });

  test('stay unfinished when their source fails after its last chunk', async () => {
    const { client, server } = await start(stored);
    const changed = new Error('The file changed');
    const arrival = once(server, 'request');
    async function* content() {
      yield small.content;
      await arrival;
      throw changed;
    }
    await expect(client.putObject(upload, { ...small, content })).rejects.toBe(changed);
    const [request] = await arrival;
    await expect.poll(() => request.destroyed).toBe(true);
    expect(request.complete).toBe(false);
  });

  test.each([9, 11])('of 10 bytes are not passed off as %i', async (size) => {
    const { client } = await start(stored);
    const failure = await failureIn(client.putObject(upload, { ...streamOf(small.content), size }));
    expect(failure).toMatchObject({ code: 'BodySizeMismatch', mayHaveLanded: false });
  });

  test('go side by side on 150 connections, and all end with the signal’s reason', async () => {
    const warning = vi.spyOn(process, 'emitWarning');
    const { client, requests } = await start(() => {});
    const controller = new AbortController();
    const calls = Array.from({ length: 150 }, () =>
      client.putObject(upload, small, controller.signal).catch((reason) => reason),
    );
    await expect.poll(() => requests.length).toBe(150);
    controller.abort('paused');
    expect(new Set(await Promise.all(calls))).toEqual(new Set(['paused']));
    await expect(client.putObject(upload, small, controller.signal)).rejects.toBe('paused');
    expect(warning).not.toHaveBeenCalled();
  });
});

describe('one connection serves every request', () => {
  const rawReply = (text) => (request) => request.resume().on('end', () => request.socket.write(text));
  const missing = (headers) => answer(404, { 'x-amz-request-id': 'R', ...headers });
  const chunked = 'HTTP/1.1 404 Not Found\r\nx-amz-request-id: R\r\nTransfer-Encoding: chunked\r\n\r\n';

  test.each([
    ['chunked', missing({ 'transfer-encoding': 'chunked' })],
    ['without a length', missing({})],
    ['with a cookie', missing({ 'set-cookie': 'balancer=1' })],
    ['chunked, with a cookie', missing({ 'transfer-encoding': 'chunked', 'set-cookie': 'balancer=1' })],
  ])('when a 404 to HEAD is %s', async (_, script) => {
    const { client, connections } = await start(script);
    for (const key of 'abc') expect(await client.headObject({ bucket: 'bucket', key })).toBeUndefined();
    expect(connections).toHaveLength(1);
  });

  test('when a chunked 404 to HEAD goes through a proxy', async () => {
    const proxy = await serve(missing({ 'transfer-encoding': 'chunked' }));
    const client = clientFor({ endpoint: 'http://store.example.test', proxy: proxy.endpoint });
    for (const key of 'abc') expect(await client.headObject({ bucket: 'bucket', key })).toBeUndefined();
    expect(proxy.connections).toHaveLength(1);
  });

  test.each([
    ['at once', [`${chunked}0\r\n\r\n`, `${chunked}0\r\n\r\n`]],
    ['late', [chunked, `0\r\n\r\n${chunked}`]],
  ])('when a reply to HEAD wrongly sends a last chunk %s', async (_, replies) => {
    const { client, connections } = await start(replies.map(rawReply));
    for (const key of 'abc') expect(await client.headObject({ bucket: 'bucket', key })).toBeUndefined();
    expect(connections).toHaveLength(1);
  });

  test('when a PUT is refused with a document', async () => {
    const { client, connections } = await start([refuse(403, 'AccessDenied'), refuse(503, 'SlowDown'), stored]);
    for (const code of ['AccessDenied', 'SlowDown'])
      expect((await failureIn(client.putObject(upload, small))).code).toBe(code);
    expect((await client.putObject(upload, small)).etag).toBe(ETAG);
    expect(connections).toHaveLength(1);
  });
});

describe('Expect: 100-continue', () => {
  const asked = (requests) => requests.map(({ headers }) => headers.expect !== undefined);

  test('spares a large body that would be refused', async () => {
    const { client, server } = await start(stored);
    server.on('checkContinue', (_request, response) => response.writeHead(403).end(errorDocument('AccessDenied')));
    const content = vi.fn(large.content);
    const failure = await failureIn(client.putObject(upload, { ...large, content }));
    expect(failure).toMatchObject({ code: 'AccessDenied', mayHaveLanded: false });
    expect(content).not.toHaveBeenCalled();
  });

  test('is left off small bodies, and off parts once one was accepted', async () => {
    const { client, requests } = await start(stored);
    await client.putObject(upload, small);
    for (const number of [1, 2]) await client.putPart(upload, 'id', number, large);
    expect(asked(requests)).toEqual([false, true, false]);
  });

  test('is given up where nothing answers it', async () => {
    const { client, server, requests } = await start(stored);
    server.on('checkContinue', (request, response) => server.emit('request', request, response));
    for (const body of [large, large]) await client.putObject(upload, body);
    expect(asked(requests)).toEqual([true, false]);
  });

  test('is dropped after a 417', async () => {
    const { client, server, requests } = await start(stored);
    server.on('checkContinue', (_request, response) => response.writeHead(417).end());
    expect((await client.putObject(upload, large)).etag).toBe(ETAG);
    expect(asked(requests)).toEqual([false]);
  });
});

describe('broken connections', () => {
  const huge = bodyOf(Buffer.alloc(48 * MiB));

  test('a closed port is offline', async () => {
    const client = clientFor({ endpoint: `http://127.0.0.1:${await freePort()}` });
    const failure = await failureIn(client.putObject(upload, small));
    expect(failure).toMatchObject({ kind: 'offline', code: 'ConnectionRefused', mayHaveLanded: false });
  });

  test('a reset in mid-body stored nothing', async () => {
    const { client } = await start((request) => request.once('data', () => request.socket.resetAndDestroy()));
    const failure = await failureIn(client.putObject(upload, huge));
    expect(failure).toMatchObject({ kind: 'transient', code: 'ConnectionReset', mayHaveLanded: false });
  });

  test('a whole object is not sent twice over a connection that merely looks stale', async () => {
    const { client, requests } = await start([stored, hangUp, stored]);
    await client.putObject(upload, small);
    expect(await failureIn(client.putObject(upload, small))).toMatchObject({
      code: 'ConnectionReset',
      mayHaveLanded: true,
    });
    expect(requests).toHaveLength(2);
  });

  test('a part is sent again at once when its kept connection was stale', async () => {
    const { client, connections } = await start([stored, hangUp, stored]);
    for (const number of [1, 2]) expect((await client.putPart(upload, 'id', number, small)).etag).toBe(ETAG);
    expect(connections).toHaveLength(2);
  });

  test('a refusal is read even if the server hangs up while the body is going', async () => {
    const document = errorDocument('EntityTooLarge');
    const { client } = await start(({ socket }) => {
      socket.once('data', () => {
        socket.write(`HTTP/1.1 400 No\r\ncontent-length: ${document.length}\r\n\r\n${document}`, () =>
          socket.destroy(),
        );
      });
    });
    for (let round = 0; round < 5; round++) {
      expect(await failureIn(client.putObject(upload, huge))).toMatchObject({
        kind: 'permanent',
        code: 'EntityTooLarge',
      });
    }
  });

  test('a success that comes before the body is none', async () => {
    const { client } = await start((request, response) => {
      request.pause();
      response.writeHead(200, { etag: ETAG }).end();
    });
    expect(await failureIn(client.putObject(upload, huge))).toMatchObject({ code: 'EarlyReply', mayHaveLanded: false });
  });

  test.each([
    ['ReplyCutOff', ({ socket }) => socket.end(`HTTP/1.1 200 OK\r\netag: ${ETAG}\r\ncontent-length: 99\r\n\r\n<`)],
    ['ReplyTooLarge', answer(200, { etag: ETAG }, Buffer.alloc(2 * MiB, ' '))],
    ['ReplyTooLarge', answer(200, { etag: ETAG, filler: 'x'.repeat(100_000) })],
    ['BadReply', ({ socket }) => socket.end('SSH-2.0-Server\r\n')],
    ['ConnectionReset', ({ socket }) => socket.end()],
  ])('%s leaves it open whether the object landed', async (code, script) => {
    const { client } = await start(script);
    expect(await failureIn(client.putObject(upload, small))).toMatchObject({
      kind: 'transient',
      code,
      mayHaveLanded: true,
    });
  });

  test('a line break in an option never reaches the wire as one', async () => {
    const { client, requests } = await start(stored);
    await client.putObject({ ...upload, options: { cacheControl: 'a\r\nx-amz-acl: public-read' } }, small);
    expect(requests[0].headers['x-amz-acl']).toBeUndefined();
    const named = { ...upload, options: { metadata: [{ name: 'a\r\nb', value: 'c' }] } };
    expect(await failureIn(client.putObject(named, small))).toMatchObject({ kind: 'permanent', code: 'InvalidHeader' });
  });
});

describe('the watchdog', () => {
  const stallMs = 400;

  test.each([
    ['silence', () => {}, small, true],
    ['a server that stops reading', (request) => request.pause(), bodyOf(Buffer.alloc(48 * MiB)), false],
    ['a trickling reply', (_request, response) => drip(response.writeHead(200, { etag: ETAG }), ' '), small, true],
  ])('ends %s', async (_name, script, body, mayHaveLanded) => {
    const { client } = await start(script, { stallMs });
    expect(await failureIn(client.putObject(upload, body))).toMatchObject({
      kind: 'transient',
      code: 'Stalled',
      mayHaveLanded,
    });
  });

  test('waits for a slow source', async () => {
    const { client } = await start(stored, { stallMs });
    async function* content() {
      await sleep(2 * stallMs);
      yield small.content;
    }
    expect((await client.putObject(upload, { ...small, content })).etag).toBe(ETAG);
  });

  test('waits for a slow link to take what the system has buffered', async () => {
    const { client } = await start(
      async (request, response) => {
        for await (const chunk of request) await sleep(chunk.length / 1200);
        response.writeHead(200, { etag: ETAG }).end();
      },
      { stallMs: process.platform === 'linux' ? 1000 : 5000 },
    );
    expect((await client.putObject(upload, large)).etag).toBe(ETAG);
  });

  test('waits for a completion that sends only blanks, and reads the error at its end', async () => {
    const slowly = (document) => async (_request, response) => {
      const timer = drip(response.writeHead(200), ' ');
      await sleep(2 * stallMs);
      clearInterval(timer);
      response.end(document);
    };
    const { client } = await start([slowly(COMPLETED), slowly(errorDocument('InternalError'))], { stallMs });
    expect((await client.completeMultipart(upload, 'id', parts)).etag).toBe(`${ETAG}-1`);
    const failure = await failureIn(client.completeMultipart(upload, 'id', parts));
    expect(failure).toMatchObject({ kind: 'transient', code: 'InternalError', status: 200, mayHaveLanded: true });
  });
});

describe('downloads', () => {
  const headers = { etag: ETAG, 'content-length': String(largeBytes.length) };

  test('wait for their reader', async () => {
    const { client } = await start(answer(200, headers, largeBytes), { stallMs: 400 });
    const { head, body } = await client.getObject(upload);
    await sleep(800);
    expect([head.size, (await bytesOf(body)).equals(largeBytes)]).toEqual([largeBytes.length, true]);
  });

  test.each([
    ['ReplyCutOff', (response) => response.socket.end()],
    ['Stalled', () => {}],
  ])('end with %s', async (code, then) => {
    const { client } = await start(
      (_request, response) => response.writeHead(200, headers).write('abc', () => then(response)),
      { stallMs: 400 },
    );
    expect(await failureIn(async () => bytesOf((await client.getObject(upload)).body))).toMatchObject({ code });
  });

  test.each([
    ['an ordinary head', {}],
    ['a head that only Node’s parser reads', { 'set-cookie': 'a=b' }],
  ])('with %s arrive whole and side by side for slow readers, and keep their connections', async (_name, more) => {
    const objects = [0, 1, 4096, 64 * 1024 + 1, 3 * MiB].map((size) => seededBytes(size, String(size)));
    const { client, connections } = await start((request, response) => {
      const bytes = objects[request.url.at(-1)];
      response.writeHead(200, { etag: ETAG, 'content-length': bytes.length, ...more }).end(bytes);
    });
    const isWhole = async (bytes, index) => {
      const chunks = [];
      for await (const chunk of (await client.getObject({ ...upload, key: String(index) })).body) {
        await sleep(2);
        chunks.push(Buffer.from(chunk));
      }
      return Buffer.concat(chunks).equals(bytes);
    };
    for (let round = 0; round < 3; round++) expect(await Promise.all(objects.map(isWhole))).not.toContain(false);
    expect(connections).toHaveLength(objects.length);
  });

  test.each([{}, { 'set-cookie': 'a=b' }])('leave on the server what their reader has not asked for', async (more) => {
    const size = 64 * MiB;
    const { client, connections } = await start(
      answer(200, { etag: ETAG, 'content-length': String(size), ...more }, Buffer.alloc(size)),
    );
    const { body } = await client.getObject(upload);
    await sleep(500);
    expect(connections[0].writableLength).toBeGreaterThan(0);
    expect((await bytesOf(body)).length).toBe(size);
  });

  test('end at their stated length, and give up a connection that sent more', async () => {
    const { client, connections } = await start((request) =>
      request.socket.write(`HTTP/1.1 200 OK\r\nETag: ${ETAG}\r\nContent-Length: 3\r\n\r\nabcdef`),
    );
    for (let round = 0; round < 2; round++)
      expect(String(await bytesOf((await client.getObject(upload)).body))).toBe('abc');
    expect(connections).toHaveLength(2);
  });

  test('free their connection when the reader leaves', async () => {
    const { client, connections } = await start([
      (_request, response) => response.writeHead(200, headers).write('abc'),
      refuse(404, 'NoSuchKey'),
    ]);
    (await client.getObject(upload)).body.destroy();
    await expect.poll(() => connections[0].destroyed).toBe(true);
    expect((await failureIn(client.getObject(upload))).code).toBe('NoSuchKey');
  });
});
