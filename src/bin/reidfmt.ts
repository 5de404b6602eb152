#!/usr/bin/env node
import { runReidfmt } from '../cli/reidfmt.js';
import { statusOf } from '../node/index.js';

void statusOf(() => runReidfmt(process.argv.slice(2))).then((status) => process.exit(status));
