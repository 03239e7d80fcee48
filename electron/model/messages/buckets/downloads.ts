import type { Catalog } from '../catalog';

export const downloadMessages = {
  'download.action': { en: 'Download…', zh: '下载…' },
  'download.chooseFolder': { en: 'Download to this folder', zh: '下载到此文件夹' },
  'download.title': { en: 'Downloads', zh: '下载' },
  'download.waiting': { en: 'Waiting', zh: '等待中' },
  'download.progress': { en: '{received} of {size}', zh: '{received} / {size}' },
  'download.conflict': { en: 'A file with this name is in the folder.', zh: '文件夹中已有同名文件。' },
  'download.replace': { en: 'Replace', zh: '替换' },
  'download.keepBoth': { en: 'Keep both', zh: '保留两者' },
  'download.replaceAll': { en: 'Replace all', zh: '全部替换' },
  'download.keepAll': { en: 'Keep both for all', zh: '全部保留两者' },
  'download.saved': {
    en: '{check, select, crc64 {Saved. Size and CRC-64 match.} etag {Saved. Size and ETag match.} other {Saved. The size matches; the store gave no checksum to compare.}}',
    zh: '{check, select, crc64 {已保存。大小和 CRC-64 一致。} etag {已保存。大小和 ETag 一致。} other {已保存。大小一致；存储服务未提供可比对的校验值。}}',
  },
  'download.show': { en: 'Show in folder', zh: '在文件夹中显示' },
  'download.cancel': { en: 'Cancel the download of {name}', zh: '取消下载 {name}' },
  'download.dismiss': { en: 'Take {name} off the list', zh: '从列表中移除 {name}' },
  'download.clear': { en: 'Clear finished', zh: '清除已结束项' },
  'download.cancelAll': { en: 'Cancel all', zh: '全部取消' },
  'download.tooMany': {
    en: 'The download list holds at most {most, number} files. Select fewer, or clear the finished ones.',
    zh: '下载列表最多容纳 {most, number} 个文件。请减少所选数量，或清除已结束项。',
  },
  'download.cutOff': {
    en: 'The download broke off, so nothing was saved. Check the connection and try again.',
    zh: '下载中断，未保存任何内容。请检查网络后重试。',
  },
  'download.damaged': {
    en: 'What arrived does not match the object’s {check}, so it was not saved. Try again; if it repeats, something on the way is changing the data.',
    zh: '收到的数据与对象的 {check} 不符，因此未保存。请重试；如再次出现，说明传输途中数据被改动。',
  },
  'save.failed': {
    en: '{cause, select, ENOSPC {The disk that holds {folder} is full. Free some space or choose another folder.} ENOENT {The folder {folder} does not exist. Choose another.} EISDIR {A folder in {folder} has that name. Choose another name or place.} other {Hoist cannot write in {folder}. Check its permissions or choose another folder.}}',
    zh: '{cause, select, ENOSPC {{folder} 所在的磁盘已满。请释放空间或另选文件夹。} ENOENT {文件夹 {folder} 不存在。请另选一个。} EISDIR {{folder} 中已有同名文件夹。请另选名称或位置。} other {Hoist 无法写入 {folder}。请检查权限或另选文件夹。}}',
  },
} satisfies Catalog;
