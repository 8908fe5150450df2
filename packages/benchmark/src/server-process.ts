// Runs one server, and tells the harness what it has used so far whenever it asks.
const [name, variant] = process.argv.slice(2);
const { start } = await import(`./servers/${name}.js`);
const began = performance.now();
const port: number = await start(variant);
process.send?.({ port, startMilliseconds: performance.now() - began });
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send?.({ cpuMicroseconds: user + system, rss: process.resourceUsage().maxRSS * 1024 });
});
process.on("disconnect", () => process.exit());

export {};
