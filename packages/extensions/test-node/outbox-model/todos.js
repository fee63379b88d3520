// What each mutation means, as a function of the data. The server, the stores' handlers and the model all use these.
export const FIRST = {
  todos: ["a", "b", "c"].map((id) => ({ id, title: id, done: false, likes: 0 })),
  /** Lives in a store of its own, which follows `like`. A todo that is removed does not lower it. */
  total: 0,
};

export function indexOf(todos, id) {
  const index = todos.findIndex((todo) => todo.id === id);
  if (index < 0) throw new Error(`No todo ${id}`);
  return index;
}

const edit = (todos, id, change) => {
  const index = indexOf(todos, id);
  return todos.with(index, { ...todos[index], ...change(todos[index]) });
};

export const changes = {
  create: (todos, { id, title }) => [...todos, { id, title, done: false, likes: 0 }],
  remove: (todos, { id }) => todos.toSpliced(indexOf(todos, id), 1),
  rename: (todos, { id, title }) => edit(todos, id, () => ({ title })),
  toggle: (todos, { id }) => edit(todos, id, ({ done }) => ({ done: !done })),
  like: (todos, { id, amount }) => edit(todos, id, ({ likes }) => ({ likes: likes + amount })),
  move: (todos, { id, to }) => todos.toSpliced(indexOf(todos, id), 1).toSpliced(to, 0, todos[indexOf(todos, id)]),
  clearDone: (todos) => todos.filter(({ done }) => !done),
};

export const applyTo = ({ todos, total }, { name, input }) => ({
  todos: changes[name](todos, input),
  total: name === "like" ? total + input.amount : total,
});

/** Gives nothing if the mutation cannot be applied. */
export function tryTo(data, mutation) {
  try {
    return applyTo(data, mutation);
  } catch {
    return undefined;
  }
}

/** For each mutation that can be undone, its opposite, given the todos before it. */
export const opposites = {
  create: (_, { id }) => ({ name: "remove", input: { id } }),
  rename: (todos, { id }) => ({ name: "rename", input: { id, title: todos[indexOf(todos, id)].title } }),
  toggle: (_, input) => ({ name: "toggle", input }),
  like: (_, { id, amount }) => ({ name: "like", input: { id, amount: -amount } }),
  move: (todos, { id }) => ({ name: "move", input: { id, to: indexOf(todos, id) } }),
};
