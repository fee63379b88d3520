/** A piece of work. Each kind is a file in `work/`. */
export interface Job {
  /** The name that errors and observers show. A task has none. */
  readonly type?: string;
  /** Does the work, or answers "held" to keep its place and be started again after the next task. */
  start(payload: unknown): "held" | void;
}

/** `depth` is the job's position in a chain of jobs that sent each other. */
export type Place = [job: Job, payload: unknown, depth: number];

interface Chunk {
  readonly fields: unknown[];
  behind: Chunk | undefined;
}

const FIELDS = 3;
const CHUNK_LENGTH = 1024 * FIELDS;

/**
 * Places, first in, first out. Their fields lie side by side in short arrays: with an object for each place, or one
 * array for all, most of a long queue's time goes to the garbage collector.
 */
export class Lane {
  firstChunk: Chunk | undefined;
  #last: Chunk | undefined;
  /** Where the first place begins in the first chunk. */
  #index = 0;

  get empty(): boolean {
    return !this.firstChunk;
  }

  push(job: Job, payload: unknown, depth: number): void {
    const last = this.#last;
    if (last && last.fields.length < CHUNK_LENGTH) return void last.fields.push(job, payload, depth);
    this.#last = { fields: [job, payload, depth], behind: undefined };
    if (last) last.behind = this.#last;
    else this.firstChunk = this.#last;
  }

  /** Takes the first place from a lane that is not empty. */
  shift(): Place {
    const { fields, behind } = this.firstChunk!;
    const at = this.#index;
    const place = [fields[at], fields[at + 1], fields[at + 2]] as Place;
    // The rest of the chunk may wait for a long time, and must not keep these alive.
    fields[at] = undefined;
    fields[at + 1] = undefined;
    this.#index += FIELDS;
    if (this.#index === fields.length) {
      this.#index = 0;
      this.firstChunk = behind;
      if (!behind) this.#last = undefined;
    }
    return place;
  }
}

export function* jobsIn({ firstChunk }: Lane): Generator<Job> {
  for (let chunk = firstChunk; chunk; chunk = chunk.behind) {
    for (let at = 0; at < chunk.fields.length; at += FIELDS) if (chunk.fields[at]) yield chunk.fields[at] as Job;
  }
}
