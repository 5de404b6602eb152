/** Before an entry's first line, and before each further one. */
export const PROMPTS = ['reid> ', '  ... '] as const;
