import type { Catalog } from './catalog';

export const supportMessages = {
  'support.storedWithout': {
    en: 'The store took the file but ignored a protection, so it is stored without: {list}. Delete the object if it must not stay that way.',
    zh: '存储服务已接收文件，但忽略了保护选项，因此存储的对象没有：{list}。如不能保持这种状态，请删除该对象。',
  },
  'support.held': {
    en: 'This store was seen to ignore: {list}. Files that ask for that are not sent. Remove the option, or send them elsewhere. If the store has changed, use “Check this store” or hoist check.',
    zh: '已发现此存储服务会忽略：{list}。要求这些选项的文件不会发送。请移除该选项，或改传到别处。如果存储服务已有变化，请使用“检查此存储”或 hoist check。',
  },
  'support.dropped': {
    en: 'This store takes but does not keep: {list}.',
    zh: '此存储服务会接受但不保留：{list}。',
  },
  'support.unchecked': {
    en: 'Not checked: {list}. These keys may not read the object back, and some stores drop options without a word.',
    zh: '未检查：{list}。当前密钥无法回读对象，而有些存储服务会悄悄丢弃选项。',
  },
  'support.keyUnchecked': {
    en: 'Not checked: whether the store kept this key as it is. These keys may not read or list, and some stores change a backslash, a double slash or a dot segment.',
    zh: '未检查：存储服务是否原样保留了此对象键。当前密钥无权读取或列举，而有些存储服务会改写反斜杠、连续斜杠或点路径段。',
  },
  'support.storedElsewhere': {
    en: 'The store changed the key, and stored the file as “{key}”, in place of any object there. Choose a key that the store keeps.',
    zh: '存储服务改写了对象键，将文件存为“{key}”，并取代了该处原有的对象（如有）。请改用存储服务会原样保留的对象键。',
  },
  'support.sameKey': {
    en: 'The store seems to take both keys for the same object, so nothing was moved. Choose a key that differs by more than letter case, Unicode form, backslashes, double slashes or dot segments.',
    zh: '存储服务似乎把这两个对象键视为同一个对象，因此未移动任何内容。请改用差别不只在于大小写、Unicode 形式、反斜杠、连续斜杠或点路径段的对象键。',
  },
  'support.keyRefused': {
    en: 'This store changes a key that has {shape, select, backslashKeys {a backslash} doubleSlashKeys {a leading or double slash} other {“.” or “..” as a segment}}, so the file was not sent. Choose another key.',
    zh: '此存储服务会改写含有{shape, select, backslashKeys {反斜杠} doubleSlashKeys {开头斜杠或连续斜杠} other {“.”或“..”路径段}}的对象键，因此未发送该文件。请换一个对象键。',
  },
  'resume.partSizeChanged': {
    en: 'The parts had to be of another size, so the upload began again.',
    zh: '分段大小需要更改，因此已重新上传。',
  },
  'support.largerParts': {
    en: 'The store takes at most {count, number} parts, so the upload began again with larger ones.',
    zh: '存储服务最多接受 {count, number} 个分段，因此已改用更大的分段重新上传。',
  },
  'support.panel': {
    en: 'This store was seen to ignore it{method, select, post { in a form} multipart { in multipart uploads} other {}}. {isProtection, select, true {Files that ask for it will be held.} other {Files will be stored without it.}}',
    zh: '已发现此存储服务{method, select, post {在表单上传中} multipart {在分段上传中} other {}}会忽略该选项。{isProtection, select, true {要求该选项的文件将暂停发送。} other {存储的文件将不带该选项。}}',
  },
  'support.panel.note': { en: 'Ignored by this store', zh: '此存储服务会忽略' },

  'storeCheck.title': { en: 'Check this store', zh: '检查此存储' },
  'storeCheck.about': {
    en: 'Hoist tries each feature with about 70 tiny objects in a new folder under {place}, and deletes them again. A few are public for some seconds. Later uploads go by what it finds.',
    zh: 'Hoist 会在 {place} 下的新文件夹中用约 70 个很小的对象逐项试用各功能，随后将其删除。其中少数对象会公开几秒钟。之后的上传将以检查结果为准。',
  },
  'storeCheck.start': { en: 'Check', zh: '检查' },
  'storeCheck.running': { en: 'Trying each feature…', zh: '正在逐项试用…' },
  'storeCheck.stopping': { en: 'Removing the test objects…', zh: '正在删除测试对象…' },
  'storeCheck.clean': {
    en: '{stopped, select, true {Stopped early.} other {Checked.}} The test objects have been removed.',
    zh: '{stopped, select, true {已提前停止。} other {检查完毕。}}测试对象已删除。',
  },
  'storeCheck.leftBehind': {
    en: '{count, plural, one {# test object} other {# test objects}} could not be removed:',
    zh: '有 {count, number} 个测试对象无法删除：',
  },
  'storeCheck.leftIn': {
    en: 'The check could not remove all its test objects from {place}.',
    zh: '检查未能删除 {place} 下的全部测试对象。',
  },
  'storeCheck.feature': { en: 'Feature', zh: '功能' },
  'storeCheck.works': { en: 'Works', zh: '可用' },
  'storeCheck.post': { en: 'By form', zh: '表单上传' },
  'storeCheck.multipart': { en: 'In parts', zh: '分段上传' },
  'storeCheck.verdict': {
    en: '{verdict, select, works {yes} ignored {ignored} refused {no} other {not known}}',
    zh: '{verdict, select, works {是} ignored {被忽略} refused {否} other {未知}}',
  },
  'storeCheck.needsKeys': {
    en: 'A check needs keys: a signed form or URL cannot read or delete.',
    zh: '检查需要密钥：签名表单或签名 URL 无法读取和删除。',
  },
  'storeCheck.bucketLocks': {
    en: 'This bucket locks every new object, so test objects could not be removed. Nothing was written. Check another bucket of this store.',
    zh: '此存储桶会锁定每个新对象，测试对象将无法删除，因此未写入任何内容。请改用此存储服务的其他存储桶检查。',
  },
  'storeCheck.mayNotDelete': {
    en: 'These keys may not delete here, so test objects could not be removed. Nothing was written. Allow deleting objects and their versions, or choose another folder.',
    zh: '当前密钥在此处无权删除，测试对象将无法清理，因此未写入任何内容。请授予删除对象及其版本的权限，或选择其他文件夹。',
  },
  'storeCheck.versionUnknown': {
    en: 'The store did not say which version it made.',
    zh: '存储服务未告知所创建的版本。',
  },
  'storeCheck.unread': { en: 'The object could not be read back.', zh: '无法回读该对象。' },
  'storeCheck.lockOff': { en: 'This bucket has no object lock.', zh: '此存储桶未启用对象锁定。' },
  'storeCheck.lockUntried': {
    en: 'Not tried: Hoist could not be sure of lifting the lock.',
    zh: '未尝试：Hoist 无法确保能解除锁定。',
  },
  'storeCheck.versioningOff': { en: 'It is not on in this bucket.', zh: '此存储桶未启用。' },
  'storeCheck.guardAndVersions': {
    en: 'It holds only in a bucket without versions.',
    zh: '仅在未启用版本控制的存储桶中有效。',
  },
  'storeCheck.rewritten': { en: '“{key}” is stored under another key.', zh: '“{key}”被存为其他对象键。' },

  'feature.upload': { en: 'Upload', zh: '上传' },
  'feature.download': { en: 'Download', zh: '下载' },
  'feature.ranges': { en: 'Byte ranges', zh: '按范围读取' },
  'feature.copy': { en: 'Copy', zh: '复制' },
  'feature.listing': { en: 'Listing', zh: '列举' },
  'feature.versioning': { en: 'Versioning', zh: '版本控制' },
  'feature.contentMd5': { en: 'Content-MD5 check', zh: 'Content-MD5 校验' },
  'feature.overwriteGuard': { en: 'Guard against overwriting', zh: '禁止覆盖' },
  'feature.kms': { en: 'KMS encryption', zh: 'KMS 加密' },
  'feature.unicodeKeys': { en: 'Keys with Unicode', zh: '含 Unicode 的对象键' },
  'feature.backslashKeys': { en: 'Keys with a backslash', zh: '含反斜杠的对象键' },
  'feature.doubleSlashKeys': { en: 'Keys with a double slash', zh: '含连续斜杠的对象键' },
  'feature.dotSegmentKeys': { en: 'Keys with a dot segment', zh: '含点路径段的对象键' },
} satisfies Catalog;
