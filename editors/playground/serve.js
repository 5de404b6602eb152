// Serves dist/playground/ to this machine alone, on the port in PORT or else on a free one from 8000 up.
import { join } from 'node:path';
import { context } from 'esbuild';

const server = await context({});
const servedir = join(import.meta.dirname, '../../dist/playground');
try {
  const { port } = await server.serve({
    servedir,
    host: 'localhost',
    port: process.env.PORT ? Number(process.env.PORT) : undefined,
  });
  console.log(`The playground is at http://localhost:${port}/ until you press Ctrl+C.`);
} catch (error) {
  console.error(`error: cannot serve the playground: ${error.message}`);
  process.exit(1);
}
