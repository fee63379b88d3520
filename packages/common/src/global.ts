/**
 * What all copies of Lumenflux keep under this key of the global object, which is `first` if there is nothing yet. Where
 * that object is frozen, each copy has its own. Keep the result: a search of the global object would slow each cycle.
 */
export function sharedUnder<Value>(key: symbol, first: Value): Value {
  const value = (Reflect.get(globalThis, key) as Value | undefined) ?? first;
  Reflect.set(globalThis, key, value);
  return value;
}
