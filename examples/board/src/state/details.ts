// What is fetched on demand, and only read, lives in TanStack Query.
import { QueryClient, queryOptions } from "@tanstack/lit-query";
import { dispatcher } from "lumenflux";
import * as api from "../api.ts";

export const queryClient = new QueryClient();
queryClient.mount();
dispatcher.onReset(() => queryClient.clear());

export const detailsOf = (id: string) =>
  queryOptions({
    queryKey: ["details", id],
    queryFn: ({ signal }) => api.details(id, signal),
    // The stream says when they change.
    staleTime: Infinity,
    retry: false,
  });

/** Has one card's details fetched again, or every card's: at once if they are shown, and otherwise when they are. */
export async function refreshDetails(id?: string): Promise<void> {
  const filter = { queryKey: id ? ["details", id] : ["details"] };
  // Invalidating alone would let a first fetch finish, with what may be the older details.
  await queryClient.cancelQueries(filter);
  await queryClient.invalidateQueries(filter);
}
