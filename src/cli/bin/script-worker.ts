// The thread in which a script gets a deep stack.
import { workerData } from 'node:worker_threads';
import type { Job } from '../job.js';
import { loadCommands } from './launch.js';

const { commands } = loadCommands(__dirname, require);
void commands.runInThisThread(workerData as Job).then((status) => process.exit(status));
