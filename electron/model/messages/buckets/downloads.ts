import type { Catalog } from '../catalog';

export const downloadMessages = {
  'download.folder': { en: 'Download this folder…', zh: '下载此文件夹…' },
  'download.bucket': { en: 'Download the whole bucket…', zh: '下载整个存储桶…' },
  'download.action': { en: 'Download…', zh: '下载…' },
  'download.chooseFolder': { en: 'Download to this folder', zh: '下载到此文件夹' },
  'download.queued': {
    en: '{count, plural, one {# download is} other {# downloads are}} in the queue.',
    zh: '{count, number} 个下载已加入队列。',
  },
  'download.conflict': { en: 'A file with this name is in the folder.', zh: '文件夹中已有同名文件。' },
  'download.cutOff': {
    en: 'The download broke off, so nothing was saved. Check the connection and try again.',
    zh: '下载中断，未保存任何内容。请检查网络后重试。',
  },
  'download.damaged': {
    en: 'What arrived does not match the object’s {check}, so it was not saved. Try again; if it repeats, something on the way is changing the data.',
    zh: '收到的数据与对象的 {check} 不符，因此未保存。请重试；如再次出现，说明传输途中数据被改动。',
  },
  'download.exists': {
    en: 'Another file has this name, and was left as it is. Choose with --if-exists: update, replace, keep-both or skip.',
    zh: '已有同名的其他文件，未作改动。请用 --if-exists 选择：update、replace、keep-both 或 skip。',
  },
  'download.same': {
    en: '{by, select, content {The file in the folder already has this content.} other {The file in the folder has this size and time. The object offers no digest to compare it by.}}',
    zh: '{by, select, content {文件夹中的文件已是此内容。} other {文件夹中的文件大小和时间相同；此对象没有可供比对的摘要。}}',
  },
  'download.renamed': {
    en: 'Saved as “{name}”, since its own name is taken or cannot be used on this computer.',
    zh: '原名称已被占用或无法在本机使用，已保存为“{name}”。',
  },
  'download.changed': {
    en: 'The object was replaced during the download, so Hoist started again with the new one.',
    zh: '对象在下载期间被替换，Hoist 已重新下载新对象。',
  },
  'download.sizeOnly': {
    en: 'Only the size could be checked: the object has no digest that Hoist can work out from its bytes.',
    zh: '只能校验大小：此对象没有 Hoist 可根据内容算出的摘要。',
  },
  'download.staleDigest': {
    en: 'The file is what the store holds, but the MD5 in the object’s metadata is of other content.',
    zh: '文件与存储的内容一致，但对象元数据中的 MD5 属于其他内容。',
  },
  'download.emptyFolder': {
    en: 'There is no object under “{prefix}”. Check the spelling and the letter case.',
    zh: '“{prefix}”下没有任何对象。请检查拼写和大小写。',
  },
  'download.outputClosed': { en: 'The reader left before the end.', zh: '读取方已提前退出。' },
  'download.diskFull': {
    en: 'The disk that holds {folder} is full. Free some space and try again: what has arrived is kept.',
    zh: '{folder} 所在的磁盘已满。请释放空间后重试，已下载的部分会保留。',
  },
  'download.cannotSave': {
    en: '{cause, select, LINK {A link is on the way to {folder}, and could lead out of the chosen folder. Remove it or choose another folder.} ENOTDIR {A file is where the folder {folder} would go. Move it or choose another folder.} EISDIR {A folder in {folder} has this name. Move it or keep both.} ENAMETOOLONG {The path is too long for this disk. Choose a folder with a shorter one.} EINVAL {The disk that holds {folder} does not allow this name. Choose another disk.} EFBIG {The disk that holds {folder} cannot take a file this large. Choose another disk.} EBUSY {Another program is using the file. Close it and try again.} other {Hoist cannot write in {folder}. Check its permissions or choose another folder.}}',
    zh: '{cause, select, LINK {通往 {folder} 的路径上有链接，可能指向所选文件夹之外。请移除该链接或另选文件夹。} ENOTDIR {文件夹 {folder} 的位置已被文件占用。请移走该文件或另选文件夹。} EISDIR {{folder} 中已有同名文件夹。请移走它或选择两者都保留。} ENAMETOOLONG {路径对此磁盘而言过长。请另选路径较短的文件夹。} EINVAL {{folder} 所在的磁盘不允许此名称。请另选磁盘。} EFBIG {{folder} 所在的磁盘无法容纳这么大的文件。请另选磁盘。} EBUSY {其他程序正在使用此文件。请关闭后重试。} other {Hoist 无法写入 {folder}。请检查权限或另选文件夹。}}',
  },
  'save.failed': {
    en: '{cause, select, ENOSPC {The disk that holds {folder} is full. Free some space or choose another folder.} ENOENT {The folder {folder} does not exist. Choose another.} EISDIR {A folder in {folder} has that name. Choose another name or place.} other {Hoist cannot write in {folder}. Check its permissions or choose another folder.}}',
    zh: '{cause, select, ENOSPC {{folder} 所在的磁盘已满。请释放空间或另选文件夹。} ENOENT {文件夹 {folder} 不存在。请另选一个。} EISDIR {{folder} 中已有同名文件夹。请另选名称或位置。} other {Hoist 无法写入 {folder}。请检查权限或另选文件夹。}}',
  },
} satisfies Catalog;
