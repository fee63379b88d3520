/** A root-relative path of the site, under its base path. */
export const link = (path: string): string => import.meta.env.BASE_URL.replace(/\/$/, "") + path;
