export async function runRepl(_options: unknown): Promise<number> {
  return 0;
}
