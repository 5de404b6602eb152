// The thread that holds the REPL's session.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { WorkerSetup } from '../../repl/session/protocol.js';
import { serve } from '../../repl/session/server.js';

serve(parentPort as MessagePort, workerData as WorkerSetup);
