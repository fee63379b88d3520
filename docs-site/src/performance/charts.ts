// The saved run of the benchmarks, for the performance page's charts and for the figures in its text.
import saved from "../../../bench/results.json";

export type Benchmark = keyof typeof saved.results;

export interface Chart {
  title: string;
  unit: string;
  rows: { name: string; value: number }[];
}

export const chartsOf = (benchmark: Benchmark): Chart[] => saved.results[benchmark];

export const format = (value: number): string =>
  value.toLocaleString("en", { maximumSignificantDigits: value < 1000 ? 3 : 4 });

/** Ratios move too much from run to run for more digits. */
export const formatRatio = (ratio: number): string =>
  ratio.toLocaleString("en", { maximumSignificantDigits: ratio >= 1 && ratio < 1.2 ? 3 : 2 });

/** How many times as long one contender takes as another. A name that the chart lacks fails the build. */
export function ratio(benchmark: Benchmark, chart: number, one: string, other: string): string {
  const valueOf = (wanted: string): number => {
    const row = chartsOf(benchmark)[chart]?.rows.find(({ name }) => name === wanted);
    if (!row) throw new Error(`Chart ${chart} of the benchmark "${benchmark}" has no row "${wanted}"`);
    return row.value;
  };
  return formatRatio(valueOf(one) / valueOf(other));
}
