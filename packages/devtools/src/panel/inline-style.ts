import { noChange, type ElementPart } from "lit";
import { Directive, directive, type DirectiveResult } from "lit/directive.js";

/** By CSS name, such as `padding-top`. Each render of an element has to give the same names. */
type Declarations = Readonly<Record<string, string | number>>;

class InlineStyle extends Directive {
  render(declarations: Declarations): unknown {
    return declarations;
  }

  override update({ element }: ElementPart, [declarations]: [Declarations]): unknown {
    const { style } = element as HTMLElement;
    for (const [name, value] of Object.entries(declarations)) style.setProperty(name, String(value));
    return noChange;
  }
}

/**
 * Styles an element in a way that every Content-Security-Policy allows: ``html`<p ${inlineStyle({ top: "2px" })}>` ``.
 * Lit's `styleMap` writes a `style` attribute in its first render, which a strict `style-src` blocks.
 */
export const inlineStyle: (declarations: Declarations) => DirectiveResult = /* @__PURE__ */ directive(InlineStyle);
