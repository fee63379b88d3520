"use client";

export { useStore } from "./use-store.js";
