/** Thrown for data that is not what it should be. Its message is meant for the user. */
export class TraceError extends Error {}

/** Reads the members of one untrusted JSON object. Each method returns what it promises, or throws and says where. */
export class Fields {
  readonly #data: Record<string, unknown>;
  readonly #path: string;

  constructor(data: unknown, path = "") {
    if (typeof data !== "object" || !data || Array.isArray(data)) {
      throw new TraceError(`${path || "the content"} should be an object`);
    }
    this.#data = data as Record<string, unknown>;
    this.#path = path && `${path}.`;
  }

  /** The length of its JSON. */
  get weight(): number {
    return JSON.stringify(this.#data).length;
  }

  refuse(name: string, expected: string): never {
    throw new TraceError(`${this.#path}${name} should be ${expected}`);
  }

  has(name: string): boolean {
    return this.#data[name] !== undefined;
  }

  flag(name: string): boolean {
    const value = this.#data[name];
    return typeof value === "boolean" ? value : this.refuse(name, "true or false");
  }

  number(name: string): number {
    const value = this.#data[name];
    const valid = typeof value === "number" && value >= 0 && value <= Number.MAX_SAFE_INTEGER;
    return valid ? value : this.refuse(name, "a number, 0 or more");
  }

  count(name: string): number {
    const value = this.number(name);
    return Number.isInteger(value) ? value : this.refuse(name, "a whole number");
  }

  between(name: string, least: number, most: number): number {
    const value = this.count(name);
    if (value >= least && value <= most) return value;
    return this.refuse(name, least === most ? String(least) : `from ${least} to ${most}`);
  }

  text(name: string, length: number, value = this.#data[name]): string {
    const valid = typeof value === "string" && value.length <= length;
    return valid ? value : this.refuse(name, `text of at most ${length} characters`);
  }

  oneOf<Option>(name: string, options: readonly Option[]): Option {
    const value = this.#data[name] as Option;
    return options.includes(value) ? value : this.refuse(name, `one of ${options.join(", ")}`);
  }

  /** The row of `table` whose place this member holds. */
  row<Row>(name: string, table: readonly Row[], place = this.#data[name]): Row {
    return (typeof place === "number" ? table[place] : undefined) ?? this.refuse(name, "the place of a known value");
  }

  list(name: string, length = Infinity): unknown[] {
    const value = this.#data[name];
    if (!Array.isArray(value)) this.refuse(name, "a list");
    return value.length <= length ? value : this.refuse(name, `a list of at most ${length}`);
  }

  texts(name: string, length: number, count?: number): string[] {
    return this.list(name, count).map((item) => this.text(name, length, item));
  }

  object(name: string): Fields {
    return new Fields(this.#data[name], this.#path + name);
  }

  objects<Item>(name: string, read: (fields: Fields) => Item, length?: number): Item[] {
    return this.list(name, length).map((item, index) => read(new Fields(item, `${this.#path}${name}[${index}]`)));
  }
}
