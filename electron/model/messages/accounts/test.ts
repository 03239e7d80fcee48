import type { Catalog } from '../catalog';

export const testMessages = {
  'accountTest.ok': {
    en: 'Connected. {count, plural, =0 {The account has no buckets yet} one {The key sees # bucket} other {The key sees # buckets}}.',
    zh: '连接成功。{count, plural, =0 {该账户还没有存储桶} other {该密钥可以看到 # 个存储桶}}。',
  },
  'accountTest.okBucket': { en: 'Connected. The key can list “{bucket}”.', zh: '连接成功。该密钥可以列出“{bucket}”。' },
  'accountTest.mayNotList': {
    en: 'Connected. The key may not list buckets, which uploads do not need: type the bucket’s name.',
    zh: '连接成功。该密钥无权列出存储桶，但上传不需要此权限：直接输入存储桶名称即可。',
  },
  'accountTest.mayNotListBucket': {
    en: 'Connected. The key may not list “{bucket}”, which uploads do not need.',
    zh: '连接成功。该密钥无权列出“{bucket}”，但上传不需要此权限。',
  },
  'accountTest.reached': {
    en: 'The server answers. Only an upload can show whether it takes files.',
    zh: '服务器有响应。能否接收文件要实际上传后才知道。',
  },
  'accountTest.passExpired': {
    en: 'This form or URL has expired. Ask its maker for a new one.',
    zh: '该表单或 URL 已过期。请向提供者索取新的。',
  },
  'accountTest.failed': {
    en: '{cause, select, dns {The server’s name was not found (DNS)} network {The server was not reached} tls {No secure connection was made (TLS)} proxy {The proxy did not let Hoist through} clock {This computer’s clock is wrong} key {The keys do not work} region {The region is wrong} bucket {The bucket was not found} other {The test failed}}',
    zh: '{cause, select, dns {找不到服务器名称（DNS）} network {无法连接服务器} tls {无法建立安全连接（TLS）} proxy {无法通过代理} clock {本机时钟不准} key {密钥不可用} region {区域不正确} bucket {找不到存储桶} other {测试失败}}',
  },
  'accountTest.clock': {
    en: 'This computer’s clock is {minutes, number} minutes off. Hoist corrects for it; set the clock all the same.',
    zh: '本机时钟偏差 {minutes, number} 分钟。Hoist 会自动校正，但仍建议调准时钟。',
  },
  'accountTest.region': {
    en: 'The server says that the region is {region}, not {given}. Hoist follows it; changing the region saves a detour.',
    zh: '服务器表示区域是 {region} 而不是 {given}。Hoist 会自动转向，修改区域可省去这一步。',
  },
} satisfies Catalog;
