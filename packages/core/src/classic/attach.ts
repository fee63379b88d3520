/** The method by which a class store joins a dispatcher. It lives on the class, so that it tree-shakes with it. */
export const attach: unique symbol = /* @__PURE__ */ Symbol("attach");
