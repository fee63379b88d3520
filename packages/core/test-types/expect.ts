/** True only for identical types, so `any` equals nothing but itself. */
type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `expectType(value).is<Expected>()` compiles only if the value has exactly that type. */
export declare function expectType<Actual>(value: Actual): {
  is<Expected>(...mismatch: Equal<Actual, Expected> extends true ? [] : [actual: Actual, expected: Expected]): void;
};
