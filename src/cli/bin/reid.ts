#!/usr/bin/env node
import { loadCommands } from './launch.js';

const { commands } = loadCommands(__dirname, require);
void commands.reid(process.argv.slice(2), () => import('../../../repl/main.js')).then((status) => process.exit(status));
