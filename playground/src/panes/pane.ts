// What the parts of the workbench share.
import { LitElement, html, nothing, type TemplateResult } from "lit";
import type { Place } from "../project/project.ts";
import type { Session } from "../session/session.ts";

/** A part of the workbench. It renders into the light DOM, where Monaco's stylesheet reaches. */
export class Pane extends LitElement {
  /** Set once, before the pane is connected. */
  session!: Session;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** A pane's bar. Where a tab names the pane, only `content` shows. */
  protected heading(title: string, content?: unknown): TemplateResult {
    return html`<div class="lp-bar lp-heading">
      <span class="lp-title">${title}</span>${content}${this.sizeButtons()}
    </div>`;
  }

  protected sizeButtons(): TemplateResult {
    return html`<lp-size-buttons .session=${this.session}></lp-size-buttons>`;
  }

  protected placeLink(place: Place | undefined): TemplateResult | typeof nothing {
    if (!place) return nothing;
    const reveal = (): void => this.session.reveal(place);
    return html`<button class="lp-place" @click=${reveal}>${place.file}:${place.line}</button>`;
  }
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** For a group that is one tab stop: moves the focus among its items by arrow, Home and End, and returns the new one. */
export function moveFocus(event: KeyboardEvent, selector: string): HTMLElement | undefined {
  const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>(selector)];
  const from = items.indexOf(event.target as HTMLElement);
  const step = STEPS[event.key];
  const to = step ? (from + step) % items.length : { Home: 0, End: -1 }[event.key];
  if (to === undefined || event.altKey || event.metaKey) return undefined;
  event.preventDefault();
  items.at(to)?.focus();
  return items.at(to);
}

export const onTabKey = (event: KeyboardEvent): void => moveFocus(event, "[role=tab]")?.click();

export const waitingForCompiler = html`<div class="lp-loading">
  <progress aria-label="Starting TypeScript"></progress>Starting TypeScript…
</div>`;
