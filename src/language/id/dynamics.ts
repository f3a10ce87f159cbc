export const dynamics = {};
