const soldOut = ["Matcha", "Oolong"];

/** What the server knows. */
export const kitchen = { tea: "Assam", openRequests: 0 };

/** Stands for a request. Sencha takes longest, so others can overtake it. */
export async function saveTea(tea: string) {
  kitchen.openRequests++;
  const delay = tea === "Sencha" ? 1000 : 600;
  await new Promise((resolve) => setTimeout(resolve, delay));
  kitchen.openRequests--;
  if (soldOut.includes(tea)) throw new Error(`${tea} is sold out`);
  kitchen.tea = tea;
}
