import { css } from "lit";

export const outboxStyles = css`
  .moment {
    flex: 1 1 0;
    min-width: 0;
    max-width: 260px;
    margin-right: 4px;
    padding: 0 6px;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .outboxes {
    flex: 1;
    min-height: 0;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .outbox,
  .queue,
  .differences,
  .stage ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 6px 20px;
    list-style: none;
  }
  .outbox {
    padding: 6px 10px 10px;
  }
  .outbox + .outbox {
    border-top: 1px solid var(--line);
  }
  .outbox > .heading {
    grid-column: 1 / -1;
  }
  .mutation {
    padding-left: 8px;
    border-left: 2px solid var(--line);
  }
  .mutation .type {
    font-size: 12px;
  }
  .sent .mutation {
    border-color: var(--accent);
  }
  .rejected .mutation {
    border-color: var(--red);
  }

  @container (width >= 620px) {
    .outbox {
      grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
    }
  }
`;
