import { Dispatcher } from "../dispatcher.js";
import { addTask } from "../work/task.js";
import { runInOtherQueue } from "./other-copy.js";

/**
 * Calls `task` after all that is queued by now, and before all that is sent later. It starts no cycle. On an idle
 * queue it runs before this returns. What it throws goes to `onError`.
 *
 * @param type - Its name in the warning about a queue that is held up.
 */
export function runInQueue(dispatcher: Dispatcher, task: () => void, type = "@task"): void {
  if (dispatcher instanceof Dispatcher) addTask(dispatcher.engine, { type }, () => void task());
  else runInOtherQueue(dispatcher, task, type);
}
