// How far a model is from its data. With e = model - datum:
//   RMSE = √mean(e²),   MAE = mean |e|,   MAPE = mean |e / datum|,   R² = 1 - Σe² / Σ(datum - mean)².
import { mean, sum } from "d3-array";

export interface FitErrors {
  rmse: number;
  mae: number;
  /** As a share, over the data that are not zero; null if all are. */
  mape: number | null;
  /** Null if the data are all alike. */
  r2: number | null;
}

export function errorsOf(data: readonly number[], model: readonly number[]): FitErrors {
  const errors = data.map((value, i) => model[i] - value);
  const centre = mean(data) ?? 0;
  const squares = sum(errors, (error) => error ** 2);
  return {
    rmse: Math.sqrt(squares / data.length),
    mae: sum(errors, Math.abs) / data.length,
    mape: mean(errors, (error, i) => (data[i] === 0 ? undefined : Math.abs(error / data[i]))) ?? null,
    r2: new Set(data).size > 1 ? 1 - squares / sum(data, (value) => (value - centre) ** 2) : null,
  };
}
