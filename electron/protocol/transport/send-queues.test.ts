import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { sendQueues } from './send-queues';

test('Linux tells what a socket holds for a reader that has stopped, and other systems tell nothing', async () => {
  const server = createServer({ pauseOnConnect: true }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const socket = connect(server.address().port, '127.0.0.1');
  const [[reader]] = await Promise.all([once(server, 'connection'), once(socket, 'connect')]);
  onTestFinished(() => {
    socket.destroy();
    reader.destroy();
    server.close();
  });
  const written = new Promise((resolve) => socket.write(Buffer.alloc(64 * 2 ** 20), resolve));
  if (process.platform !== 'linux') return expect(sendQueues()(socket)).toBeUndefined();
  expect(sendQueues()(socket)).toBeGreaterThan(0);
  reader.resume();
  await written;
  await expect.poll(() => sendQueues()(socket)).toBe(0);
});
