export const bucketsCalls = {};
