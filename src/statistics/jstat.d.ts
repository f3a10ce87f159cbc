// jstat ships no declarations: tsconfig.json points here instead.
declare const jStat: {
  normal: { inv(p: number, mean: number, sd: number): number; cdf(x: number, mean: number, sd: number): number };
  gamma: { inv(p: number, shape: number, scale: number): number };
  beta: { inv(p: number, alpha: number, beta: number): number; cdf(x: number, alpha: number, beta: number): number };
  studentt: { inv(p: number, degrees: number): number };
  gammaln(x: number): number;
};

export default jStat;
