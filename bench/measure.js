/**
 * The figure is the lower quartile. Other work on a shared machine only ever adds time, and can slow half of the
 * samples, which makes a median jump between two speeds.
 */
function summarise(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (fraction) => sorted[Math.round((sorted.length - 1) * fraction)];
  return { value: at(0.25), median: at(0.5) };
}

/**
 * Measures contenders in turn, so that a change in the machine's load falls on all alike. `open(name)` starts one in
 * isolation and gives `{ sample(), close() }`. Each launch starts them all afresh, since no two compile alike.
 */
export async function interleave(names, open, { launches = 4, warmUps = 5, samples = 9 } = {}) {
  const results = new Map(names.map((name) => [name, []]));
  for (let launch = 0; launch < launches; launch++) {
    const contenders = [];
    try {
      for (const name of names) contenders.push({ name, ...(await open(name)) });
      for (let round = 0; round < warmUps + samples; round++) {
        // Nobody always goes first.
        contenders.push(contenders.shift());
        for (const { name, sample } of contenders) {
          const value = await sample();
          if (round >= warmUps) results.get(name).push(value);
        }
      }
    } finally {
      for (const { close } of contenders) await close();
    }
  }
  return names.map((name) => ({ name, ...summarise(results.get(name)) }));
}

/** A target that holds when row `name` costs at most `limit` times row `other`. */
export function atMost(rows, name, limit, other) {
  const valueOf = (wanted) => rows.find((row) => row.name === wanted).value;
  const ratio = valueOf(name) / valueOf(other);
  return { name, other, ratio, limit, met: ratio <= limit };
}
