import { html } from "lit";
import type { Label, Member } from "../../shared/protocol.ts";

export const avatar = (member: Member) =>
  html`<span
    class="avatar"
    data-member=${member}
    role="img"
    aria-label=${member}
    data-initial=${member.charAt(0)}
  ></span>`;

export const tag = (label: Label) => html`<span class="tag" data-label=${label}>${label}</span>`;
