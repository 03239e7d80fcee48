import type { Catalog } from '../catalog';

export const secretsMessages = {
  'keychain.missing': {
    en: 'The system’s keychain is not available, and Hoist never writes keys to a file. On Linux, install and start GNOME Keyring or KWallet.',
    zh: '系统钥匙串不可用，而 Hoist 从不把密钥写入文件。在 Linux 上，请安装并启动 GNOME Keyring 或 KWallet。',
  },
  'keychain.locked': {
    en: 'The system’s keychain is locked, or did not let Hoist in. Unlock it and try again.',
    zh: '系统钥匙串已锁定，或拒绝了 Hoist 的访问。请解锁后重试。',
  },
  'keychain.silent': {
    en: 'The system’s keychain does not answer. Look for a prompt that waits for your password, then try again.',
    zh: '系统钥匙串没有响应。请查看是否有等待输入密码的提示框，然后重试。',
  },
  'keychain.damaged': {
    en: 'Part of this secret is missing from the keychain. Enter it again.',
    zh: '钥匙串中的这条密钥不完整。请重新输入。',
  },
  'account.gone.memory': {
    en: 'Hoist held the {part, select, proxyPassword {proxy password} other {keys}} of “{name}” in memory only, until it quit. Edit the account and enter {part, select, proxyPassword {it} other {them}} again.',
    zh: '“{name}”的{part, select, proxyPassword {代理密码} other {密钥}}只保存在内存中，退出后已清除。请编辑账户并重新输入。',
  },
  'account.gone.keychain': {
    en: 'The keychain gave no {part, select, proxyPassword {proxy password} other {keys}} for “{name}”. Unlock it if it is locked, or edit the account and enter {part, select, proxyPassword {it} other {them}} again.',
    zh: '钥匙串中读不到“{name}”的{part, select, proxyPassword {代理密码} other {密钥}}。如钥匙串已锁定请先解锁，或编辑账户并重新输入。',
  },
  'account.environment.missing': {
    en: '{name} is not set. Give the keys in HOIST_ACCESS_KEY_ID and HOIST_SECRET_ACCESS_KEY, or use a saved account.',
    zh: '未设置 {name}。请通过 HOIST_ACCESS_KEY_ID 和 HOIST_SECRET_ACCESS_KEY 提供密钥，或使用已保存的账户。',
  },
  'customerKey.unreadable': {
    en: 'This is not an encryption key. Give 32 raw bytes, or the key as Base64 or hex.',
    zh: '这不是有效的加密密钥。请提供 32 字节的原始密钥，或其 Base64、十六进制形式。',
  },
  'customerKey.unknown': {
    en: 'There is no customer key named “{name}”. Add it under that name, or choose another.',
    zh: '没有名为“{name}”的客户密钥。请以该名称添加，或另选一个。',
  },
  'customerKey.gone': {
    en: 'The keychain gave no customer key for “{name}”. Unlock it if it is locked, or add the key again from your copy.',
    zh: '钥匙串中读不到客户密钥“{name}”。如钥匙串已锁定请先解锁，或用备份重新添加该密钥。',
  },
  'customerKey.taken': {
    en: 'Another key is already named “{name}”. Choose a different name: replacing a key would lock you out of its files.',
    zh: '已有另一个密钥名为“{name}”。请换一个名称：替换密钥会导致用它加密的文件无法读取。',
  },
} satisfies Catalog;
