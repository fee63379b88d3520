// From a handler to the helper that sends to it. The conditions choose between whole function types, because the
// compiler can call those even while a payload is a type parameter.

/** Any action helper. */
export type AnyHelper = (payload: never) => void;

type Taking<Parameters extends unknown[]> = [] extends Parameters
  ? (payload?: Parameters[0]) => void
  : (payload: Parameters[0]) => void;

type IsSame<One, Other> =
  (<Probe>() => Probe extends One ? 1 : 2) extends <Probe>() => Probe extends Other ? 1 : 2 ? true : false;

/** Whether a handler is just like its helper: it takes one payload, and has no result, no `this` and no properties. */
type IsLikeHelper<Handler, Parameters, Result> = [Parameters, Result, unknown, keyof Handler] extends [
  [unknown],
  void,
  ThisParameterType<Handler>,
  never,
]
  ? true
  : false;

/**
 * Inferring the payload of a generic handler replaces its type parameters with their constraints. That loses what ties
 * `value` to `name` in `<Key extends keyof Form>(field: { name: Key; value: Form[Key] })`. Only the handler's own type
 * keeps the tie, and no type operator can change just its result, so that type is used where it fits a helper whole.
 */
type KeepingGenerics<Handler, Parameters extends unknown[], Result> =
  IsSame<Handler, (...parameters: Parameters) => Result> extends true
    ? Taking<Parameters>
    : IsLikeHelper<Handler, Parameters, Result> extends true
      ? Handler
      : Taking<Parameters>;

/** A payload that is `void`, or `never` for want of an annotation, is none. */
export type Helper<Handler> = Handler extends (...parameters: infer Parameters) => infer Result
  ? Parameters extends []
    ? () => void
    : unknown extends Parameters[0]
      ? Taking<Parameters>
      : [Parameters[0]] extends [void]
        ? () => void
        : KeepingGenerics<Handler, Parameters, Result>
  : never;

/** The helper of a faulty handler takes anything, so that the handler's error stays the only one. */
export type HelperOrAny<Handler> = Handler extends (payload: never, For: never) => unknown
  ? Helper<Handler>
  : // eslint-disable-next-line @typescript-eslint/no-explicit-any
    (...payload: any[]) => void;
