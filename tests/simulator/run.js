// npm run simulate -- [SCHEDULES] [FIRST SEED]. Each seed gives so many schedules, so a failure is quick to repeat.
import { simulate } from './simulate.js';

const PER_SEED = 500;
const [schedules = 10_000, firstSeed = 1] = process.argv.slice(2).map(Number);
const total = { schedules: 0, events: 0, compared: 0 };
for (let seed = firstSeed; total.schedules < schedules; seed++) {
  const { report, ...counts } = await simulate({ seed, schedules: Math.min(PER_SEED, schedules - total.schedules) });
  for (const name of Object.keys(total)) total[name] += counts[name];
  if (!report) continue;
  console.log(report);
  process.exitCode = 1;
}
console.log(`${total.schedules} schedules, ${total.events} events, ${total.compared} of them held against the oracle`);
