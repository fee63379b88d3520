/** An import that the bundler leaves for the import map. */
export const load = <Module>(specifier: string): Promise<Module> => import(specifier) as Promise<Module>;
