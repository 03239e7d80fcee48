import type { Catalog } from '../catalog';

export const problemsMessages = {
  'account.unknown': {
    en: 'There is no account named “{name}”. These are known: {known}.',
    zh: '没有名为“{name}”的账户。现有账户：{known}。',
  },
  'account.removed': {
    en: 'This account was removed. Remove or cancel its files, or add them again for another account.',
    zh: '该账户已被移除。请移除或取消它的文件，或将这些文件重新添加到其他账户。',
  },
  'account.proxy.unusable': {
    en: 'The proxy that the system or the environment names is not an HTTP or HTTPS address. Correct it, or set the proxy in the account.',
    zh: '系统或环境变量指定的代理不是 HTTP 或 HTTPS 地址。请更正，或在账户中单独设置代理。',
  },
  'account.problem.choice': {
    en: '“{value}” is not {field, select, provider {a provider} signature {a signature of this provider} addressing {a way of addressing} other {an endpoint kind of this provider}}. Choose from: {choices}.',
    zh: '“{value}”不是可用的{field, select, provider {服务商} signature {签名方式} addressing {寻址方式} other {终端节点类型}}。可选：{choices}。',
  },
  'account.problem.endpoint': {
    en: 'The endpoint must be a web address such as https://storage.example.com:9000, with no user or password in it.',
    zh: '终端节点必须是网址，例如 https://storage.example.com:9000，且不能包含用户名或密码。',
  },
  'account.problem.noEndpoint': {
    en: 'Give the endpoint: the address at which {provider} serves your buckets.',
    zh: '请填写终端节点，即 {provider} 提供存储桶服务的地址。',
  },
  'account.problem.noRegion': {
    en: 'Give the region of your buckets at {provider}.',
    zh: '请填写存储桶在 {provider} 的区域。',
  },
  'account.problem.region': {
    en: 'A region is an ID such as us-east-1 or cn-hangzhou: letters, digits and hyphens.',
    zh: '区域应为 us-east-1、cn-hangzhou 这样的 ID，只含字母、数字和连字符。',
  },
  'account.problem.keyCharacters': {
    en: 'The access key ID or token has a space or a character that keys never have. Copy it again.',
    zh: '访问密钥 ID 或令牌中含有空格或密钥中不会出现的字符。请重新复制。',
  },
  'account.problem.certificate': {
    en: 'This is not a certificate. Give the authority’s certificate as PEM or DER (.pem, .crt, .cer).',
    zh: '这不是证书。请提供 PEM 或 DER 格式的颁发机构证书（.pem、.crt、.cer）。',
  },
  'textFile.missing': { en: 'There is no file at {path}. Check the path.', zh: '{path} 不存在。请检查路径。' },
  'textFile.notAFile': {
    en: '“{name}” is a folder or a device. Choose a file.',
    zh: '“{name}”是文件夹或设备。请选择一个文件。',
  },
  'textFile.tooLarge': {
    en: '“{name}” is larger than 1 MB, which no file of keys or settings is. Choose another file.',
    zh: '“{name}”超过 1 MB，不可能是密钥或配置文件。请另选文件。',
  },
  'textFile.unreadable': {
    en: '“{name}” cannot be read. Check its permissions.',
    zh: '无法读取“{name}”。请检查文件权限。',
  },
  'textFile.binary': {
    en: '“{name}” is not a text file. If it is a workbook, save it as CSV; if it is an archive, unpack it.',
    zh: '“{name}”不是文本文件。如果是工作簿，请另存为 CSV；如果是压缩包，请先解压。',
  },
} satisfies Catalog;
