const teas = ["Assam", "Darjeeling", "Matcha", "Oolong", "Rooibos", "Sencha"];

/** Stands for a request. A short query takes longest, so replies can overtake each other. */
export async function findTeas(query: string) {
  const delay = query.length < 2 ? 1200 : 600;
  await new Promise((resolve) => setTimeout(resolve, delay));
  return teas.filter((tea) => tea.toLowerCase().includes(query.toLowerCase()));
}
