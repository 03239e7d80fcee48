import type { Catalog } from './catalog';

export const transferMessages = {
  'failure.unexpected': {
    en: 'Hoist ran into a fault of its own. Try again; if it repeats, report it with the log.',
    zh: 'Hoist 遇到内部错误。请重试；如再次出现，请附上日志报告问题。',
  },
} satisfies Catalog;
