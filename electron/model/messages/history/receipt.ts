import type { Catalog } from '../catalog';

export const receiptMessages = {
  'receipt.title': { en: 'Receipt', zh: '回执' },
  'receipt.status.uploaded': { en: 'Uploaded', zh: '已上传' },
  'receipt.status.skipped': { en: 'Skipped', zh: '已跳过' },
  'receipt.status.failed': { en: 'Failed', zh: '失败' },
  'receipt.checked': { en: 'Stored and checked', zh: '已存储并通过校验' },
  'receipt.unchecked': { en: 'Stored, but not checked', zh: '已存储，但未经校验' },
  'receipt.uncheckedHelp': {
    en: 'The store accepted the file, but gave no checksum that Hoist can compare.',
    zh: '存储服务已接受文件，但未提供 Hoist 可比对的校验值。',
  },
  'receipt.check.content-md5': {
    en: 'The store checked what it received against its MD5.',
    zh: '存储服务已用 MD5 核对收到的内容。',
  },
  'receipt.check.etag': {
    en: 'The ETag matches the one worked out from your file.',
    zh: 'ETag 与根据本地文件算出的值一致。',
  },
  'receipt.check.crc64': { en: 'The store’s CRC-64 matches your file’s.', zh: '存储服务的 CRC-64 与本地文件一致。' },
  'receipt.check.read-back': {
    en: 'Hoist asked the store afterwards, and found the object there.',
    zh: 'Hoist 事后向存储服务查询，确认对象存在。',
  },
  'receipt.version': { en: 'Version ID', zh: '版本 ID' },
  'receipt.nullVersion': { en: 'Null version', zh: 'null 版本' },
  'receipt.nullVersionHelp': {
    en: 'A null version is not kept: while versioning is off or suspended, the next upload to this key replaces it.',
    zh: 'null 版本不会保留：版本控制关闭或暂停期间，下次上传到此对象键会将其替换。',
  },
  'receipt.noVersion': { en: 'No version returned', zh: '未返回版本' },
  'receipt.noVersionHelp': {
    en: 'No version came back: the bucket keeps none, or this kind of reply does not name it.',
    zh: '未返回版本：存储桶不保留版本，或此类响应不含版本。',
  },
  'receipt.etag': { en: 'ETag', zh: 'ETag' },
  'receipt.notReturned': { en: 'Not returned', zh: '未返回' },
  'receipt.crc64': { en: 'CRC-64', zh: 'CRC-64' },
  'receipt.url': { en: 'URL', zh: 'URL' },
  'receipt.encryption': { en: 'Encryption', zh: '加密' },
  'receipt.notConfirmed': { en: '{asked} asked for, not confirmed', zh: '已请求 {asked}，但未获确认' },
  'receipt.noneConfirmed': { en: 'None confirmed', zh: '未确认加密' },
  'receipt.customerEncryption': {
    en: '{algorithm} with your own key (SSE-C)',
    zh: '{algorithm}，使用您自己的密钥（SSE-C）',
  },
  'receipt.kmsKey': { en: 'KMS key', zh: 'KMS 密钥' },
  'receipt.dataEncryption': { en: 'Data cipher', zh: '数据加密算法' },
  'receipt.customerKeyMd5': { en: 'Key’s MD5', zh: '密钥的 MD5' },
  'receipt.class': { en: 'Storage class', zh: '存储类型' },
  'receipt.classAsked': { en: '{asked} asked for; the reply names none', zh: '已请求 {asked}；响应中未注明' },
  'receipt.expiration': { en: 'Expiration', zh: '过期' },
  'receipt.location': { en: 'Location', zh: 'Location' },
  'receipt.reply': { en: 'Reply', zh: '响应' },
  'receipt.replyStatus': {
    en: '{parts, plural, =0 {HTTP {status}} one {HTTP {status}, # part} other {HTTP {status}, # parts}}',
    zh: '{parts, plural, =0 {HTTP {status}} other {HTTP {status}，# 个分片}}',
  },
  'receipt.requestId': { en: 'Request ID', zh: '请求 ID' },
  'receipt.hostId': { en: 'Extended ID', zh: '扩展请求 ID' },
  'receipt.cors': { en: 'CORS reply', zh: 'CORS 响应' },
  'receipt.noCors': {
    en: 'No CORS headers: a browser on this origin could not read the reply.',
    zh: '没有 CORS 标头：该来源的浏览器将无法读取响应。',
  },
  'receipt.options': { en: 'Options used', zh: '所用选项' },
} satisfies Catalog;
