// One contender in a process of its own. Each message asks for one sample, in nanoseconds per item.
const [file, name] = process.argv.slice(2);
const { contenders } = await import(file);
const { items, run } = await contenders[name]();

process.on("message", async () => {
  const start = process.hrtime.bigint();
  await run();
  process.send(Number(process.hrtime.bigint() - start) / items);
});
process.send("ready");
