/** Ends the process with a message and no stack. */
export function stop(message) {
  console.error(message);
  process.exit(1);
}

/** The result of `attempt`. If that throws, the process ends with the error's message. */
export function orStop(attempt) {
  try {
    return attempt();
  } catch (error) {
    stop(error.message);
  }
}
