#!/usr/bin/env node
import { loadCommands } from './launch.js';

const { commands } = loadCommands(__dirname, 'commands', require);
void commands.reidc(process.argv.slice(2)).then((status) => process.exit(status));
