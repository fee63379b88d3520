// The Astro command line with telemetry off. An npm script cannot set a variable in a way that every shell accepts.
process.env.ASTRO_TELEMETRY_DISABLED = "1";
await import(new URL("bin/astro.mjs", import.meta.resolve("astro/package.json")).href);
