export const uncertainty = {};
