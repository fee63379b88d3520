import { css } from "lit";

export const styles = css`
  :host {
    flex: 1 1 130px;
    min-width: 0;
    padding: 6px;
    border: 1px solid light-dark(#c9ccd6, #474b59);
    border-radius: 8px;
    font-size: 13px;
  }
  h2,
  li,
  form {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 4px;
    margin: 0;
  }
  h2 {
    font-size: 1em;
  }
  small {
    font-size: 10px;
    font-weight: 500;
  }
  label {
    display: inline-flex;
    align-items: center;
    white-space: nowrap;
  }
  ul {
    margin: 2px 0;
    padding: 0;
  }
  li span,
  form input {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  li button {
    width: 24px;
    height: 24px;
    padding: 0;
  }
  .confirmed small {
    color: light-dark(#1a7239, #7fd99a);
  }
  .pending {
    color: light-dark(#935200, #ffcf6e);
  }
  .rejected {
    color: light-dark(#b3261e, #ff9c94);
  }

  /* A count lights up when it changes. */
  b {
    padding: 0 2px;
    border-radius: 4px;
    animation: changed 1.5s;
  }
  @keyframes changed {
    from {
      background: #4d9fffaa;
    }
  }
`;
