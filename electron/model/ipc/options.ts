export const optionsCalls = {};
