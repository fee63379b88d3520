const teas = [
  "Assam",
  "Ceylon",
  "Darjeeling",
  "Matcha",
  "Oolong",
  "Sencha",
];

/** Stands in for fetch(): the preview has no network. */
export async function findTeas(query: string, signal: AbortSignal) {
  await new Promise((done) => setTimeout(done, 400));
  signal.throwIfAborted();
  return teas.filter((tea) =>
    tea.toLowerCase().includes(query.toLowerCase()),
  );
}
