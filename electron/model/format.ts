import { LOCALES, type Language } from './messages';

const BYTE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB', 'PB'];
const TIME_UNITS = [
  { seconds: 1, below: 90, en: ' sec', zh: '秒' },
  { seconds: 60, below: 90, en: ' min', zh: '分钟' },
  { seconds: 3600, below: 48, en: ' hr', zh: '小时' },
  { seconds: 86_400, below: Infinity, en: ' days', zh: '天' },
];

/** Both languages group digits alike. Loading `Intl` would add 15 ms to every command. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Decimal units, as file managers and bills count. Both languages write them alike. */
export function formatBytes(bytes: number): string {
  let unit = 0;
  for (; bytes >= 999.5 && unit < BYTE_UNITS.length - 1; unit++) bytes /= 1000;
  return `${Number(bytes.toFixed(unit > 0 && bytes < 100 ? 1 : 0))} ${BYTE_UNITS[unit]}`;
}

export function formatRate(bytesPerSecond: number): string {
  return `${formatBytes(bytesPerSecond)}/s`;
}

/** One rounded unit: an estimate should not look exact. */
export function formatDuration(seconds: number, language: Language = 'en'): string {
  const unit = TIME_UNITS.find((each) => seconds < each.seconds * each.below) ?? TIME_UNITS.at(-1)!;
  return formatCount(Math.max(1, Math.round(seconds / unit.seconds))) + unit[language];
}

export function formatDate(time: number, language: Language = 'en'): string {
  return new Date(time).toLocaleString(LOCALES[language], { dateStyle: 'medium', timeStyle: 'short' });
}
