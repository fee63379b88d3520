import { isDeepStrictEqual } from "node:util";
import { createClient } from "./client.js";
import { Model } from "./model.js";
import { expect, rules } from "./rules.js";
import { fireTimers } from "./time.js";

/** One client, with its model and its connection to the server. */
export class Participant {
  /** The request in flight. It has an `answer` once the server has seen it. */
  request;
  acceptedIds = [];
  discardedIds = [];
  #arrived = [];
  #created = 0;

  constructor(index, server, library, mode, counts) {
    Object.assign(this, { index, server, library, mode, counts });
    this.model = new Model(mode === "pushes" ? "push" : "reply");
    this.app = createClient(library, this.model.confirmBy, (request) => this.#arrived.push(request));
  }

  /** The steps, by their `kind`. Each tells both the application and the model. */
  steps = {
    call: ({ name, number }) => {
      const { todos } = this.model.view;
      // The last number stands for the newest temporary id, which the server may have replaced by now.
      const temporary = () => `new-${this.index}-${this.#created}`;
      if (name === "create") this.#created++;
      const id = name === "create" || number === 5 ? temporary() : todos.at(-1 - ((number >> 1) % todos.length))?.id;
      const input = { id, title: `title ${number}`, amount: 1 + number, to: number % 3 };
      this.model.call(name, input);
      this.app.mutations[name](input);
    },
    undo: () => this.#move("undo"),
    redo: () => this.#move("redo"),
    serve: ({ number }) => {
      const { request, server } = this;
      if (!request || request.answer) return;
      request.answer = request.name === "pull" ? server.snapshot() : server.run(this.index, request, number === 0);
    },
    deliver: () => {
      const { name, id, input, answer, resolve, reject, replaceId } = this.request ?? {};
      if (!answer) return;
      this.request = undefined;
      if (name === "pull") {
        this.#count("pulls");
        this.model.pull(answer);
        resolve(answer);
      } else if (answer.isRefused) {
        this.#count("rejections");
        this.model.reject();
        reject(new this.library.Rejection("Refused"));
      } else {
        this.#count(answer.realId ? "ids from the server" : "other replies");
        this.model.accept(answer.realId);
        this.acceptedIds.push(id);
        if (answer.realId) replaceId(input.id, answer.realId);
        resolve();
      }
    },
    exchange: (step) => {
      this.steps.serve(step);
      this.steps.deliver();
    },
    lose: () => {
      if (this.request?.answer) this.#count("lost replies");
      this.request?.reject(new Error("Offline"));
      this.request = undefined;
    },
    retry: ({ number }) => (number % 2 ? this.app.outbox.retry() : fireTimers(Infinity)),
    push: ({ number }) => {
      // A server may send only the newest of several.
      const push = this.server.streams[this.index].splice(0, 1 + (number % 2)).at(-1);
      if (!push || this.mode === "replies") return;
      this.#count("pushes");
      this.model.push(push);
      this.app.receive(push);
    },
    pull: () => void this.app.outbox.pull(),
    discard: ({ number }) => {
      const mutation = this.model.pending[number];
      if (!mutation) return;
      if (mutation.id) this.discardedIds.push(mutation.id);
      if (mutation === this.model.next && this.request?.name !== "pull") this.request = undefined;
      this.#count("discards");
      this.model.drop(mutation);
      this.app.outbox.discard(this.app.outbox.getSnapshot().pending[number].id);
    },
  };

  /** @param before - The model's view before the step. */
  check(before) {
    const { app, model } = this;
    for (const request of this.#arrived.splice(0)) this.#takeRequest(request);
    const after = model.view;
    expect(rules.store, app.confirmed(), model.confirmed);
    expect(rules.view, app.view.getSnapshot(), after);
    expect(rules.view, app.shown.at(-1), after);
    // No subscriber sees anything in between, such as a change that is gone for a moment.
    for (const data of app.shown.splice(0, app.shown.length - 1))
      if (!isDeepStrictEqual(data, before)) expect(rules.view, data, after);
    const describe = ({ pending, rejected }) =>
      [pending, rejected].map((list) => list.map(({ name, input }) => [name, input]));
    expect(rules.lists, describe(app.outbox.getSnapshot()), describe(model));
    const [canUndo, canRedo] = [model.steps.undo.length > 0, model.steps.redo.length > 0];
    expect(rules.history, app.history.getSnapshot(), { canUndo, canRedo });
  }

  #takeRequest(request) {
    const { next } = this.model;
    expect(rules.requests, this.request?.name, undefined);
    this.request = request;
    if (request.name === "pull") return expect(rules.pull, next?.id, undefined);
    expect(
      rules.requests,
      [request.name, request.input, request.id],
      [next?.name, next?.input, next?.id ?? request.id],
    );
    next.id = request.id;
  }

  #move(direction) {
    if (this.model.steps[direction].length) this.#count(`${direction}s`);
    this.model.move(direction);
    this.app.history[direction]();
  }

  #count(name) {
    this.counts[name] = (this.counts[name] ?? 0) + 1;
  }
}
