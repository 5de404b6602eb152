// The thread in which a script gets a deep stack.
import { workerData } from 'node:worker_threads';
import { looksLikeBytecode } from '../bytecode/magic.js';
import type { Job } from '../cli/index.js';
import { loadCommands } from './launch.js';

const job = workerData as Job;
const { commands } = loadCommands(__dirname, looksLikeBytecode(job.input.bytes) ? 'bytecode' : 'commands', require);
void commands.runInThisThread(job).then((status) => process.exit(status));
