// From a handler to the helper that sends to it. The conditions choose between whole function types, because the
// compiler can call those even while a payload is a type parameter.

/** Any action helper. */
export type AnyHelper = (payload: never) => void;

type Taking<Parameters extends unknown[]> = [] extends Parameters
  ? (payload?: Parameters[0]) => void
  : (payload: Parameters[0]) => void;

/** A payload that is `void`, or `never` for want of an annotation, is none. */
export type Helper<Handler> = Handler extends (...parameters: infer Parameters) => unknown
  ? Parameters extends []
    ? () => void
    : unknown extends Parameters[0]
      ? Taking<Parameters>
      : [Parameters[0]] extends [void]
        ? () => void
        : Taking<Parameters>
  : never;

/** The helper of a faulty handler takes anything, so that the handler's error stays the only one. */
export type HelperOrAny<Handler> = Handler extends (payload: never, For: never) => unknown
  ? Helper<Handler>
  : // eslint-disable-next-line @typescript-eslint/no-explicit-any
    (...payload: any[]) => void;
