import { html, nothing } from "lit";
import { Member } from "../../shared/protocol.ts";
import { session } from "../state/session.ts";
import { avatar } from "./badges.ts";

const choice = (member: Member) => html`
  <button aria-label="Sign in as ${member}" @click=${() => session.actions.signIn(member)}>
    ${avatar(member)} ${member}
  </button>
`;

const unsaved = html`<p class="unsaved" role="alert">
  Some changes are not saved yet. This browser keeps them, and sends them when their author signs in again.
</p>`;

export const signIn = (leftUnsaved = false) => html`
  <main class="sign-in">
    <img src="/logo.svg" alt="" width="48" height="48" />
    <h1>Tea shop board</h1>
    <p>Choose who you are. Then open a second tab as someone else, and watch each other work.</p>
    <div class="members">${Member.options.map(choice)}</div>
    ${leftUnsaved ? unsaved : nothing}
  </main>
`;
