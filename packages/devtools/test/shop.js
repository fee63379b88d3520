// Applications for the map to draw. Their elements are plain ones, so that a test can tell when each has rendered.
import { createRegisterStore, defineAction, derive } from "lumenflux";
import { ControllerHost, StoreController } from "lumenflux/vanilla";

/** Makes an element that shows its bindings, each of which is a source and the options of its controller. */
export function createView(tag, ...bindings) {
  class View extends ControllerHost(HTMLElement) {
    controllers = [];
    render() {
      this.textContent = `${this.controllers.map(({ value }) => JSON.stringify(value)).join(" ")} `;
    }
  }
  if (!customElements.get(tag)) customElements.define(tag, View);
  const view = document.createElement(tag);
  view.controllers = bindings.map(([source, options]) => new StoreController(view, source, options));
  return view;
}

/** A cart, a stock that follows it, and totals that wait for it. Adding "gold" fails in the stock. */
export function createShop() {
  const [dispatcher, registerStore] = createRegisterStore();
  dispatcher.onError(() => {});
  const cart = registerStore({
    id: "cart",
    init: () => ({ tea: 0, rice: 0 }),
    events: { Added: "Added", Emptied: "Emptied" },
    actions: {
      add(item) {
        this.nextState({ ...this.getState(), [item]: this.getState()[item] + 1 });
        return this.events.Added;
      },
      empty() {
        this.nextState({ tea: 0, rice: 0 });
        return this.events.Emptied;
      },
    },
  });
  const stock = registerStore({
    id: "stock",
    init: () => 10,
    follows: { reserve: cart.actions.add },
    actions: {
      reserve(item) {
        if (item === "gold") throw new RangeError("Out of stock");
        this.nextState(this.getState() - 1);
      },
    },
  });
  const totals = registerStore({
    id: "totals",
    init: () => 0,
    actions: {
      async add(_, For) {
        await For(cart);
        this.nextState(this.getState() + 4);
      },
    },
  });
  const page = document.createElement("div");
  page.append(
    createView("cart-row", [cart, { select: ({ tea }) => tea }]),
    createView("cart-row", [cart, { select: ({ rice }) => rice }]),
    createView("cart-toast", [cart, { events: ["Added"] }]),
    createView("cart-total", [derive([totals], (total) => `$${total}`)]),
  );
  return { dispatcher, registerStore, cart, stock, totals, page };
}

/** Each line is a store, its actions, its events, and the elements that listen to it. */
const OFFICE = `
  session: signIn refreshToken | SignedIn Expired | app-shell user-menu
  profile: editProfile setAvatar | Saved | user-menu profile-form
  preferences: setTheme setLocale setDensity | ThemeChanged | app-shell settings-page
  router: navigate goBack | Navigated | app-shell nav-bar bread-crumbs
  permissions: grant revoke | | nav-bar share-dialog
  workspaces: addWorkspace renameWorkspace switchWorkspace | Switched | workspace-picker
  projects: addProject renameProject archiveProject starProject | Added Archived | project-list bread-crumbs
  boards: addBoard renameBoard setLayout | | board-view
  columns: addColumn moveColumn setLimit | LimitReached | board-view board-column
  cards: addCard editCard moveCard removeCard assignCard | Added Moved Removed | board-column task-card card-dialog
  labels: addLabel recolour removeLabel | | task-card label-picker
  comments: addComment editComment react | Posted | comment-thread
  attachments: attach detach | | card-dialog
  uploads: startUpload progress cancelUpload | Finished | upload-tray
  checklists: addItem tick reorder | Completed | card-dialog task-card
  members: invite removeMember setRole | Invited | share-dialog member-list
  presence: joined left moveCursor | | member-list
  activity: loadOlder | Logged | activity-feed
  notifications: notify markRead muteThread | Arrived | bell-button
  search: setQuery gotResults clearSearch | | search-box search-results
  filters: setFilter clearFilters saveFilter | | filter-bar board-view
  selection: select selectRange deselect | | task-card bulk-actions
  clipboard: copy cut | | bulk-actions
  drafts: saveDraft dropDraft | | comment-thread
  sprints: planSprint startSprint endSprint | Started | sprint-header
  reports: setRange | | burn-chart
  billing: choosePlan addSeat | PaymentFailed | billing-page
  toasts: showToast hideToast | | toast-stack
  dialogs: openDialog closeDialog | | app-shell
  network: wentOnline wentOffline | Reconnected | status-bar`;

/** For a store, the actions that it follows. It waits for the store that owns each. */
const FOLLOWS = {
  activity: ["cards.addCard", "cards.moveCard", "comments.addComment"],
  columns: ["cards.moveCard"],
  reports: ["cards.moveCard", "sprints.endSprint"],
  selection: ["cards.removeCard"],
  drafts: ["comments.addComment"],
  billing: ["members.invite"],
  notifications: ["cards.assignCard"],
};
const CLEARED_AT_SIGN_OUT = ["session", "profile", "permissions", "drafts", "notifications"];

/** A project tracker of 30 stores. */
export function createOffice() {
  const [dispatcher, registerStore] = createRegisterStore();
  const bindings = new Map();
  for (const line of OFFICE.trim().split("\n")) {
    const [[id], names, events, tags] = line.split(/[:|]/).map((words) => words.match(/\S+/g) ?? []);
    const handler = (awaited) =>
      async function (_, For) {
        if (awaited) await For(awaited);
        this.nextState({ version: this.getState().version + 1 });
        return events[0];
      };
    const followed = (FOLLOWS[id] ?? []).map((action) => action.split("."));
    const store = registerStore({
      id,
      init: () => ({ version: 0 }),
      events: Object.fromEntries(events.map((event) => [event, event])),
      follows: Object.fromEntries(followed.map(([, type]) => [`on_${type}`, defineAction(type)])),
      actions: Object.fromEntries([
        ...[...names, ...(CLEARED_AT_SIGN_OUT.includes(id) ? ["signOut"] : [])].map((name) => [name, handler()]),
        ...followed.map(([owner, type]) => [`on_${type}`, handler(owner)]),
      ]),
    });
    for (const tag of tags) bindings.set(tag, [...(bindings.get(tag) ?? []), [store]]);
  }
  const page = document.createElement("div");
  const counts = { "task-card": 24, "board-column": 4 };
  for (const [tag, list] of bindings) {
    page.append(...Array.from({ length: counts[tag] ?? 1 }, () => createView(tag, ...list)));
  }
  return { dispatcher, page };
}
