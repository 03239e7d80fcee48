/** A browser's second download is `credentials (1).csv`. */
const COPY = String.raw`(?: ?\(\d+\)| - copy| copy)?`;
const KEY_FILE_NAMES = [
  String.raw`(?:[^\\/]*[ _-])?(?:credentials|access[ _-]?keys?(?:[ _-]?\d[\d_-]*)?|rootkey)${COPY}\.csv`,
  String.raw`credentials${COPY}`,
  String.raw`\.aws[\\/]config`,
  String.raw`\.?rclone${COPY}\.conf`,
  String.raw`\.?(?:ossutilconfig|obsutilconfig|s3cfg)`,
  String.raw`s3cmd\.ini`,
];
const KEY_FILE = new RegExp(String.raw`(?:^|[\\/])(?:${KEY_FILE_NAMES.join('|')})(?:\.(?:bak|old|txt))?$`, 'i');
const KEY_FILE_HINT = /credentials|key|config|rclone|s3c/i;

/** Whether a file is named like one that holds storage keys. */
export function looksLikeKeyFile(path: string): boolean {
  return KEY_FILE_HINT.test(path) && KEY_FILE.test(path);
}
