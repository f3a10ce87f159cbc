export const country = {};
