import type { Catalog } from '../catalog';

export const panelMessages = {
  'panel.files': { en: '{count, plural, one {# file} other {# files}} selected', zh: '已选择 {count, number} 个文件' },
  'panel.allFinished': { en: 'These files are finished', zh: '这些文件已完成' },
  'panel.allFinished.text': { en: 'Select one of them to see its receipt.', zh: '选择其中一个即可查看回执。' },
  'panel.someFinished': {
    en: 'Changes apply to the {count, plural, one {# file that is} other {# files that are}} not finished.',
    zh: '更改仅应用于尚未完成的 {count, number} 个文件。',
  },
  'panel.noAccount': {
    en: 'No single account is chosen, so S3’s options are shown. They are translated for the account that the files go to.',
    zh: '尚未选定单一账户，因此显示 S3 的选项。上传时会转换为目标账户的对应值。',
  },
  'panel.started': {
    en: 'Changing a file that has started sends it again from the beginning.',
    zh: '更改已开始上传的文件后，会从头重新上传。',
  },
  'panel.public': { en: 'Public', zh: '公开' },
  'panel.public.text': {
    en: 'These grants let in people outside your account.',
    zh: '这些授权允许您账户之外的人访问。',
  },
  'panel.mixed': { en: 'Mixed', zh: '不一致' },
  'panel.unset': { en: 'Not set', zh: '未设置' },
  'panel.bucketDefault': { en: 'Bucket’s default', zh: '存储桶默认' },
  'panel.remove': { en: 'Remove', zh: '移除' },
  'panel.removeThing': { en: 'Remove {thing}', zh: '移除{thing}' },
  'panel.setting': { en: '{name}: {value}', zh: '{name}：{value}' },
  'panel.on': { en: 'On', zh: '开' },
  'panel.publicChoice': { en: '{value} (public)', zh: '{value}（公开）' },
  'panel.retiredChoice': { en: '{value} (retired)', zh: '{value}（已停用）' },
  'panel.retired': { en: 'The provider has retired this value.', zh: '服务商已停用此值。' },
  'panel.needsRestore': { en: 'It cannot be read until it is restored.', zh: '读取前须先解冻。' },
  'panel.minimumDays': { en: 'It is billed for at least {days} days.', zh: '至少按 {days} 天计费。' },
  'panel.ownClass': {
    en: 'The store’s operator may have defined other classes.',
    zh: '存储服务的运营方可能定义了其他存储类型。',
  },
  'panel.otherClass': { en: 'Another class…', zh: '其他类型…' },
  'panel.className': { en: 'Class name', zh: '类型名称' },
  'panel.compliance': {
    en: 'Nobody, not even the account’s owner, can lift this lock before its date.',
    zh: '到期前任何人（包括账户所有者）都无法解除此锁定。',
  },
  'panel.automatic': { en: 'Automatic', zh: '自动' },
  'panel.automaticType': { en: 'Automatic: {type}', zh: '自动：{type}' },

  'panel.origin.account': { en: 'Account default', zh: '账户默认值' },
  'panel.origin.preset': { en: 'Preset “{preset}”', zh: '预设“{preset}”' },
  'panel.origin.rule': { en: 'Rule {glob}', zh: '规则 {glob}' },
  'panel.origin.mapped': { en: 'Was {from}', zh: '原为 {from}' },

  'panel.key.full': { en: 'Stored as {key}', zh: '存储为 {key}' },
  'panel.rename': { en: 'Rename', zh: '重命名' },
  'panel.rename.help': {
    en: "A pattern of '{path}', '{folder}', '{name}', '{stem}' and '{ext}'.",
    zh: "可用 '{path}'、'{folder}'、'{name}'、'{stem}' 和 '{ext}' 组成模式。",
  },
  'panel.preset': { en: 'Preset', zh: '预设' },
  'panel.preset.apply': { en: 'Apply a preset…', zh: '应用预设…' },
  'panel.preset.none': { en: 'No presets yet', zh: '暂无预设' },
  'panel.preset.save': { en: 'Save as a preset', zh: '另存为预设' },
  'panel.preset.applied': { en: 'Applied the preset “{name}”.', zh: '已应用预设“{name}”。' },
  'panel.reset': { en: 'Reset all options', zh: '重置所有选项' },

  'panel.section.headers': { en: 'HTTP headers', zh: 'HTTP 头' },
  'panel.section.website': { en: 'Redirect', zh: '重定向' },
  'panel.section.lifetime': { en: 'Lock and expiry', zh: '锁定与过期' },
  'panel.section.sending': { en: 'Method and overwriting', zh: '上传方式与覆盖' },
  'panel.section.preview': { en: 'Request preview', zh: '请求预览' },
  'panel.preview.help': { en: 'What will be sent, with secrets masked.', zh: '将要发送的内容，密钥已遮盖。' },
  'panel.preview.first': {
    en: 'What will be sent for {name}, with secrets masked.',
    zh: '将为 {name} 发送的内容，密钥已遮盖。',
  },
  'panel.preview.fields': { en: 'Form fields', zh: '表单字段' },
  'panel.preview.copy': { en: 'Copy the request', zh: '复制请求' },
  'panel.preview.blocked': {
    en: 'The request can be shown once the file has a destination and no problem.',
    zh: '文件有了目标位置且没有问题后，才能显示请求。',
  },

  'panel.pair.name': {
    en: '{kind, select, tags {Tag} other {Metadata}} name',
    zh: '{kind, select, tags {标签} other {元数据}}名称',
  },
  'panel.pair.value': {
    en: '{kind, select, tags {Tag} other {Metadata}} value',
    zh: '{kind, select, tags {标签} other {元数据}}值',
  },
  'panel.pair.namePlaceholder': { en: 'Name', zh: '名称' },
  'panel.pair.valuePlaceholder': { en: 'Value', zh: '值' },
  'panel.pair.add': {
    en: 'Add {kind, select, tags {a tag} other {metadata}}',
    zh: '添加{kind, select, tags {标签} other {元数据}}',
  },
  'panel.pair.bytes': { en: '{used, number} of {limit, number} bytes', zh: '{used, number} / {limit, number} 字节' },
  'panel.pair.count': { en: '{used} of {limit}', zh: '{used} / {limit}' },

  'panel.grants.choice': { en: 'Explicit grants', zh: '显式授权' },
  'panel.grants.add': { en: 'Add a grant', zh: '添加授权' },
  'panel.grant': { en: 'this grant', zh: '此授权' },
  'panel.grant.permission': { en: 'Permission', zh: '权限' },
  'panel.grant.type': { en: 'Kind of grantee', zh: '被授权者类型' },
  'panel.grant.grantee': { en: 'Grantee', zh: '被授权者' },
  'panel.permission.read': { en: 'Read', zh: '读取' },
  'panel.permission.read-acp': { en: 'Read the ACL', zh: '读取 ACL' },
  'panel.permission.write-acp': { en: 'Change the ACL', zh: '修改 ACL' },
  'panel.permission.full-control': { en: 'Full control', zh: '完全控制' },
  'panel.grantee.id': { en: 'Account ID', zh: '账号 ID' },
  'panel.grantee.emailAddress': { en: 'E-mail', zh: '电子邮件' },
  'panel.grantee.uri': { en: 'Group', zh: '用户组' },
  'panel.grantee.emailRetired': {
    en: 'Amazon S3 has retired grants by e-mail address.',
    zh: 'Amazon S3 已停用按电子邮件地址授权。',
  },
  'panel.group.AllUsers': { en: 'Everyone (public)', zh: '所有人（公开）' },
  'panel.group.AuthenticatedUsers': { en: 'Anyone with an account (public)', zh: '任何有账号的人（公开）' },
  'panel.group.LogDelivery': { en: 'Log delivery', zh: '日志投递' },

  'panel.customerKey': { en: 'Your key “{name}” (SSE-C)', zh: '您的密钥“{name}”（SSE-C）' },
  'panel.customerKey.new': { en: 'A new key of your own (SSE-C)…', zh: '新建您自己的密钥（SSE-C）…' },

  'panel.ifExists.default': { en: 'As in Settings', zh: '与设置一致' },
  'panel.ifExists.bestEffort': {
    en: 'Best effort: Hoist looks first, but another writer could come in between.',
    zh: '尽力而为：Hoist 会先查看，但其他写入者仍可能抢先写入。',
  },
  'panel.ifExists.unversioned': {
    en: 'The store itself guards this, but in a versioned bucket it is best effort.',
    zh: '由存储服务保证；但在启用版本控制的存储桶中只能尽力而为。',
  },
} satisfies Catalog;
