export const PRACTICE_PROVIDERS = ['aws', 'oss', 'obs', 'obs-s3'] as const;
export type PracticeProvider = (typeof PRACTICE_PROVIDERS)[number];
