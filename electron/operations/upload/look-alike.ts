import { message, type Message } from '../../model/messages';
import type { TaskRecord } from '../../store/task-record';
import type { Dependencies } from '../dependencies';

const NON_ASCII = /[^\0-\x7f]/;

/**
 * Warns if another upload in the queue has this one's name, or the name of one of its folders, in the other Unicode form.
 * The store keeps both, and a listing shows them alike. Only a name that has two forms costs a query.
 */
export function lookAlikeWarnings(
  { tasks }: Dependencies,
  { kind, key, destinationId }: Pick<TaskRecord, 'kind' | 'key' | 'destinationId'>,
): Message[] {
  if (kind !== 'upload' || !NON_ASCII.test(key)) return [];
  let folder = '';
  for (const name of key.split(/(?<=\/)/)) {
    for (const form of [name.normalize('NFC'), name.normalize('NFD')]) {
      if (form !== name && tasks.uploadAt(destinationId, folder + form)) return [message('file.lookAlike', { name })];
    }
    folder += name;
  }
  return [];
}
