import type { Catalog } from '../catalog';

export const objectErrorMessages = {
  'error.ObjectExists': {
    en: 'An object with this key is already there, and it was left as it is. Choose another key, or allow replacing it.',
    zh: '已存在同名对象，且未作改动。请更换对象键，或允许覆盖。',
  },
  'error.FileAlreadyExists': {
    en: 'A folder or file in the bucket already has this name, or a part of it. Choose another key.',
    zh: '存储桶中已有同名的目录或文件，或与路径的一部分同名。请更换对象键。',
  },
  'error.FileImmutable': {
    en: 'A retention rule protects this object from change and deletion. Use another key, or wait until the protection ends.',
    zh: '此对象受保留策略保护，无法修改或删除。请更换对象键，或等待保护期结束。',
  },
  'error.PreconditionFailed': {
    en: 'The stored object is not as the request expected. Look at it in the bucket, then try again.',
    zh: '已存储的对象与请求的预期不符。请在存储桶中查看后重试。',
  },
  'error.ObjectChanged': {
    en: 'The object was replaced after Hoist first looked at it, and the new one was left as it is. Try again to use the new one.',
    zh: '此对象在 Hoist 首次查看后已被替换，新对象未作改动。请重试以使用新对象。',
  },
  'error.BucketAlreadyExists': {
    en: 'A bucket has this name already, or this key may not use the name. Bucket names are often shared by all accounts: choose another.',
    zh: '已存在同名存储桶，或此密钥无权使用该名称。存储桶名称通常在所有账户间唯一：请更换名称。',
  },
  'error.InvalidLocationConstraint': {
    en: 'A bucket cannot be made in that region with this account. Check the region’s ID, or leave it out.',
    zh: '无法使用此账户在该地域创建存储桶。请检查地域 ID，或不指定地域。',
  },
  'error.TooManyBuckets': {
    en: 'The account has as many buckets as it may. Delete one, or ask the provider for more.',
    zh: '此账户的存储桶数量已达上限。请删除一个，或向服务商申请提高上限。',
  },
  'error.AccessControlListNotSupported': {
    en: 'ACLs are switched off for this bucket. Clear the access option, and grant access with a bucket policy instead.',
    zh: '此存储桶已停用 ACL。请清除访问权限选项，改用存储桶策略授权。',
  },
  'error.PublicAccessBlocked': {
    en: 'The bucket or account blocks public access. Choose a private ACL, or lift the block in the provider’s console.',
    zh: '存储桶或账户已开启阻止公共访问。请选择私有权限，或在服务商控制台关闭该功能。',
  },
  'error.PublicAccessDenied': {
    en: 'The store refused to make this file public. The bucket may block public access, or the key may lack the permission: try it without the public ACL.',
    zh: '存储服务拒绝将此文件设为公开。可能是存储桶阻止了公共访问，或密钥缺少权限：请去掉公开权限后重试。',
  },
  'error.CustomerKeyBlocked': {
    en: 'This bucket blocks encryption with a customer key (SSE-C). Choose another kind of encryption, or allow SSE-C in the bucket’s settings.',
    zh: '此存储桶禁止使用客户密钥加密（SSE-C）。请选择其他加密方式，或在存储桶设置中允许 SSE-C。',
  },
  'error.CustomerKeyDenied': {
    en: 'The store refused this request with a customer key. Newer buckets block SSE-C: allow it in the bucket’s settings, and check the key and your permissions.',
    zh: '存储服务拒绝了这个带客户密钥的请求。较新的存储桶默认禁止 SSE-C：请在存储桶设置中允许，并检查密钥和权限。',
  },
  'error.EncryptionNeedsTls': {
    en: 'The store takes this kind of encryption only over HTTPS. Use an https:// endpoint.',
    zh: '存储服务仅在 HTTPS 下接受此加密方式。请使用 https:// 访问地址。',
  },
  'error.InvalidEncryptionAlgorithmError': {
    en: 'The store does not know this kind of encryption. Choose another, such as AES256.',
    zh: '存储服务不支持此加密方式。请选择其他方式，例如 AES256。',
  },
  'error.KmsServiceNotEnabled': {
    en: 'The key service (KMS) is not activated for this account. Activate it in the provider’s console, or choose AES256.',
    zh: '此账户尚未开通密钥管理服务（KMS）。请在服务商控制台开通，或选择 AES256。',
  },
  'error.KmsKey': {
    en: 'The KMS key cannot be used. Check its ID, that it is enabled in the bucket’s region, and that this account may use it.',
    zh: '无法使用该 KMS 密钥。请检查其 ID、是否已在存储桶所在地域启用，以及此账户是否有权使用。',
  },
  'error.ObjectLockOff': {
    en: 'The store refused this because of object lock. To lock a file, the bucket needs object lock on; a locked version stays until its lock ends.',
    zh: '存储服务因对象锁定而拒绝了请求。锁定文件需要存储桶已启用对象锁定；已锁定的版本在到期前无法删除。',
  },
  'error.UnknownGrantee': {
    en: 'The store does not accept one of the grantees. Amazon no longer takes e-mail addresses: grant by account ID instead.',
    zh: '存储服务不接受其中某个被授权者。Amazon 已不再接受电子邮件地址：请改用账户 ID 授权。',
  },
  'error.NoSuchKey': {
    en: 'This object or version is not in the bucket. It may have been deleted: refresh the list.',
    zh: '存储桶中没有此对象或版本。它可能已被删除：请刷新列表。',
  },
  'error.NotFound': {
    en: '{host} answered “not found”, and did not say what is missing. Check the endpoint, the bucket and the key.',
    zh: '{host} 返回“未找到”，但未说明缺少什么。请检查访问地址、存储桶和对象键。',
  },
  'error.NoSuchUpload': {
    en: 'The store no longer has this unfinished upload. Send the file again from the start.',
    zh: '存储服务已不再保留这个未完成的上传。请从头重新上传文件。',
  },
  'error.InvalidPart': {
    en: 'The store’s parts of this upload are not the ones that were sent. Send the file again from the start.',
    zh: '存储服务中此上传的分片与已发送的不一致。请从头重新上传文件。',
  },
  'error.EntityTooSmall': {
    en: 'The file or one of its parts is smaller than the store or the form allows. Check the form’s size range and the account’s provider.',
    zh: '文件或其某个分片小于存储服务或表单允许的大小。请检查表单的大小范围和账户的服务商。',
  },
  'error.EntityTooLarge': {
    en: 'The file is larger than the store, the form or a proxy allows. Split it, or have the limit raised.',
    zh: '文件超过了存储服务、表单或代理允许的大小。请拆分文件，或申请提高限制。',
  },
  'error.InvalidObjectName': {
    en: 'The store does not accept this key. Give the file a shorter or plainer one.',
    zh: '存储服务不接受此对象键。请改用更短或更简单的对象键。',
  },
  'error.FormTrimsKey': {
    en: 'In a form, this store would cut the white space off the ends of the key. Change the key, or upload with PUT.',
    zh: '使用表单时，此存储服务会去掉对象键两端的空白字符。请修改对象键，或改用 PUT 上传。',
  },
  'error.RequestAltered': {
    en: 'This request’s signature did not match, though the keys work for others. Something on the way changed it: avoid “//”, “.” and “..” in the key, and underscores in metadata names.',
    zh: '此请求的签名不匹配，但同一密钥的其他请求正常。请求在途中被改写了：请避免在对象键中使用“//”、“.”和“..”，并避免在元数据名称中使用下划线。',
  },
  'error.SignatureV2Mismatch': {
    en: 'The store did not accept the signature. Either the secret key is wrong, or the store checks Signature V2 in its own way: choose V4.',
    zh: '存储服务未接受签名。可能是私有密钥有误，也可能是该存储服务对 V2 签名的校验方式不同：请改用 V4。',
  },
  'error.MetadataTooLarge': {
    en: 'The metadata and headers are too large for this store. Shorten or remove some.',
    zh: '元数据和请求头超过了此存储服务的限制。请缩短或删除一部分。',
  },
  'error.InvalidArgument': {
    en: 'The store does not accept one of the options, or a file of this size in one request. Check the storage class, encryption and access.',
    zh: '存储服务不接受某个选项，或不接受单个请求上传此大小的文件。请检查存储类型、加密方式和访问权限。',
  },
  'error.InvalidStorageClass': {
    en: 'This bucket does not have that storage class. Choose another.',
    zh: '此存储桶不支持该存储类型。请选择其他类型。',
  },
  'error.InvalidTag': {
    en: 'The store does not accept one of the tags. Shorten it, or remove unusual characters.',
    zh: '存储服务不接受某个标签。请缩短标签，或去掉特殊字符。',
  },
  'error.InvalidRedirectLocation': {
    en: 'The store does not accept the website redirect. Start it with /, http:// or https://.',
    zh: '存储服务不接受该网站重定向地址。请以 /、http:// 或 https:// 开头。',
  },
  'error.InvalidObjectState': {
    en: 'This object is archived. Restore it first, with “Restore from archive” or “hoist restore”, and try again when that has finished.',
    zh: '此对象已归档。请先用“解冻”或“hoist restore”解冻，完成后再试。',
  },
  'error.MissingContentLength': {
    en: 'The request reached the store without its length, so a proxy must have changed it. Try without the proxy.',
    zh: '请求到达存储服务时缺少长度信息，应是被代理改写了。请尝试不使用代理。',
  },
  'error.MethodNotAllowed': {
    en: 'The store does not allow this kind of request here. Check the endpoint, and try PUT instead of POST.',
    zh: '存储服务不允许在此处发送此类请求。请检查访问地址，并尝试用 PUT 代替 POST。',
  },
  'error.NotImplemented': {
    en: 'The store lacks a feature that this request needs. Remove the less common options, or check the account’s provider.',
    zh: '存储服务不支持此请求所需的功能。请去掉不常用的选项，或检查账户的服务商。',
  },
  'error.CustomerKeyMismatch': {
    en: 'The store confirmed another customer key (SSE-C) than the one sent, so what it stored may not open with yours. Keep your copy, and check what lies between this computer and the store.',
    zh: '存储服务确认的客户密钥（SSE-C）与所发送的不同，已存储的内容可能无法用你的密钥打开。请保留本地副本，并检查本机与存储服务之间的代理。',
  },
  'error.FormRefused': {
    en: 'The store refused the form, and gave no reason. Some stores take no forms: upload with PUT.',
    zh: '存储服务拒绝了表单，且未说明原因。有些存储服务不支持表单：请改用 PUT 上传。',
  },
  'error.NoReason': {
    en: '{host} refused the request, and gave no reason. Check the endpoint, and whether a proxy is in the way.',
    zh: '{host} 拒绝了请求，且未说明原因。请检查访问地址，以及是否经过了代理。',
  },
  'error.Refused': {
    en: 'The store refused the request. Look up its code in the provider’s documentation.',
    zh: '存储服务拒绝了请求。请在服务商文档中查询该错误码。',
  },
} satisfies Catalog;
