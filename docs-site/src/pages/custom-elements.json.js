import { createManifest } from "../../build/manifest.js";

export const GET = () => new Response(createManifest(), { headers: { "content-type": "application/json" } });
