import { fork } from "node:child_process";
import { interleave } from "../measure.js";

const reply = (child, name) =>
  new Promise((resolve, reject) => {
    const fail = () => reject(new Error(`"${name}" stopped before it answered.`));
    child.once("exit", fail).once("message", (message) => {
      child.off("exit", fail);
      resolve(message);
    });
  });

/** Measures the `contenders` that a module exports, each in its own Node process. */
export function inProcesses(file, contenders, { mode = "production", ...options } = {}) {
  const open = async (name) => {
    const child = fork(new URL("worker.js", import.meta.url), [file, name], {
      env: { ...process.env, NODE_ENV: mode },
      execArgv: [`--conditions=${mode}`],
    });
    await reply(child, name);
    return { sample: () => (child.send("sample"), reply(child, name)), close: () => child.kill() };
  };
  return interleave(Object.keys(contenders), open, options);
}
