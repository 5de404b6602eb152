// `npm run simulate` plays more of them.
import t from 'tap';
import { simulate } from './simulator/simulate.js';

const { report, schedules, events, compared } = await simulate({ seed: 1, schedules: 2000 });
t.equal(report, undefined, `${schedules} schedules`);
t.ok(compared > 20 * schedules && compared < events, `${compared} of ${events} events were held against the oracle`);
