import { expect, test } from 'vitest';
import { looksLikeKeyFile } from './key-files';

test.each([
  '/d/credentials.csv',
  '/d/new_user_credentials (2).csv',
  '/d/deploy_accessKeys.csv',
  'C:\\Users\\me\\AccessKey.csv',
  '/d/rootkey.csv',
  '/home/me/.aws/credentials',
  '/home/me/.aws/config',
  '/d/rclone.conf',
  '/d/.s3cfg.bak',
  '/d/.ossutilconfig',
  '/d/.obsutilconfig',
])('flags %s', (path) => expect(looksLikeKeyFile(path)).toBe(true));

test.each(['/d/monkey.csv', '/d/config', '/d/.git/config', '/d/credentials.html', '/credentials/photo.jpg'])(
  'leaves %s alone',
  (path) => expect(looksLikeKeyFile(path)).toBe(false),
);
