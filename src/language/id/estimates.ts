export const estimates = {};
