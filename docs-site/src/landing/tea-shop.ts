import { LitElement, css, html, type TemplateResult } from "lit";
import { dispatcher, type Subscription } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import "./cart-cups.js";
import { cart, stock } from "./shop.js";

const opening = dispatcher.snapshot();

/** The landing page's live element. */
export class TeaShop extends LitElement {
  static override styles = css`
    :host {
      display: flex;
      flex-wrap: wrap;
      gap: 0.5rem 1.25rem;
      align-items: center;
      color: var(--sl-color-white);
      line-height: 1.3;
    }
    output {
      display: block;
      color: var(--sl-color-white);
      font-size: 1.6rem;
      font-weight: 700;
      font-variant-numeric: tabular-nums;
    }
    label,
    p {
      color: var(--sl-color-gray-2);
      font-size: var(--sl-text-xs);
    }
    div {
      display: flex;
      gap: 0.4rem;
      margin-left: auto;
    }
    button {
      padding: 0.5rem 0.75rem;
      border: 1px solid var(--sl-color-gray-4);
      border-radius: 0.5rem;
      background: none;
      color: inherit;
      font: inherit;
      font-size: var(--sl-text-sm);
      font-weight: 600;
      cursor: pointer;
    }
    button.buy {
      border-color: transparent;
      background: var(--site-brand);
      color: var(--site-on-brand);
    }
    p {
      flex: 100%;
      min-height: 2lh;
      margin: 0;
    }
    p.refused {
      color: var(--site-bad);
    }
  `;

  readonly #stock = new StoreController(this, stock);
  #errors: Subscription | undefined;
  #refused = false;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#errors = dispatcher.onError(() => this.#showRefusal(true));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#errors?.off();
  }

  protected override render(): TemplateResult {
    return html`
      <label
        >In the cart <output><cart-cups></cart-cups></output
      ></label>
      <label>In stock <output>${this.#stock.value.left}</output></label>
      <div>
        <button class="buy" @click=${() => this.#buy(1)}>Buy 1</button>
        <button class="buy" @click=${() => this.#buy(3)}>Buy 3</button>
        <button @click=${this.#reset}>Reset</button>
      </div>
      <p role="status" class=${this.#refused ? "refused" : ""}>
        ${
          this.#refused
            ? "Not enough tea. The cart had already written; stock threw, so both were rolled back."
            : "The stock follows the cart, so both change together. Now try to buy more than there is."
        }
      </p>
    `;
  }

  #buy(cups: number): void {
    this.#showRefusal(false);
    cart.actions.add(cups);
  }

  #reset(): void {
    this.#showRefusal(false);
    void dispatcher.restore(opening, { type: "reset" });
  }

  #showRefusal(refused: boolean): void {
    this.#refused = refused;
    this.requestUpdate();
  }
}

customElements.define("tea-shop", TeaShop);
