import { readFile } from 'node:fs/promises';
import type { Socket } from 'node:net';

/** How many of a socket's bytes the other side has not yet acknowledged, where the system tells. */
export type SendQueues = (socket: Socket) => number | undefined;

const ROW = /^ *\d+: \w+:(\w{4}) \w+:(\w{4}) 01 (\w{8}):/gm;

/** Linux lists every connection's send queue. Elsewhere the tables are absent, and no socket is known. */
export async function readSendQueues(): Promise<SendQueues> {
  const tables = await Promise.all(
    ['tcp', 'tcp6'].map((name) => readFile(`/proc/net/${name}`, 'latin1').catch(() => '')),
  );
  const queues = new Map<string, number>();
  for (const row of tables.join('\n').matchAll(ROW)) {
    const [localPort, remotePort, queued] = row.slice(1).map((hex) => parseInt(hex, 16));
    queues.set(`${localPort} ${remotePort}`, queued!);
  }
  return (socket) => queues.get(`${socket.localPort} ${socket.remotePort}`);
}
