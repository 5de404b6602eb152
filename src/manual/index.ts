// The manual's text, for `:help` and `--explain`. The build takes it from docs/.
export { explanationOf, topicOf, topics } from './topics.js';
export { wrapped } from './plain-text.js';
