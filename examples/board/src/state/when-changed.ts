import { originOf, type Source } from "lumenflux";

/** Calls `react` now and after each real change. Time travel in the devtools must start no request and no navigation. */
export function whenChanged<State>(source: Source<State>, react: (state: State) => void): void {
  source.subscribeTo.All((state) => {
    if (originOf(source) !== "time-travel") react(state);
  });
  react(source.getSnapshot());
}
