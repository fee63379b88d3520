import { KEEP_CAUSE } from "../../../compiler/model.ts";
import type { FromFrame } from "../../protocol.ts";
import type { Clock } from "../guard.ts";
import { followCauses, keep } from "./cause.ts";
import { repeatChance } from "./chance.ts";
import { Recorder } from "./recorder.ts";

/** To be called before the library loads, whose development build looks for the function that binds its jobs. */
export function startRecording(send: (message: FromFrame) => void, clock: Clock): Recorder {
  const recorder = new Recorder(send, () => clock.now());
  followCauses((callback) => clock.nextTask(callback));
  repeatChance();
  Object.defineProperties(window, {
    [KEEP_CAUSE]: { value: keep },
    [Symbol.for("lumenflux.bindJob")]: { value: recorder.bindJob },
  });
  return recorder;
}
